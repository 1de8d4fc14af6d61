namespace FreightMarket.Reports.Network;

internal sealed class NetworkReport : ISectionReport
{
    public IEnumerable<Table> Files(FinishedRun run) => [];

    public Summary? Summarise(FinishedRun run) => null;
}
