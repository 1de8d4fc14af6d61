namespace FreightMarket.Reports.Retail;

internal sealed class RetailReport : ISectionReport
{
    public IEnumerable<Table> Files(FinishedRun run) => [];

    public Summary? Summarise(FinishedRun run) => null;
}
