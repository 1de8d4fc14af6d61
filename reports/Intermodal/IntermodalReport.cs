namespace FreightMarket.Reports.Intermodal;

internal sealed class IntermodalReport : ISectionReport
{
    public IEnumerable<Table> Files(FinishedRun run) => [];

    public Summary? Summarise(FinishedRun run) => null;
}
