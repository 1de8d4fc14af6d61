namespace FreightMarket.Reports.Market;

internal sealed class MarketReport : ISectionReport
{
    public IEnumerable<Table> Files(FinishedRun run) => [];

    public Summary? Summarise(FinishedRun run) => null;
}
