namespace FreightMarket.Reports.Truckload;

internal sealed class TruckloadReport : ISectionReport
{
    public IEnumerable<Table> Files(FinishedRun run) => [];

    public Summary? Summarise(FinishedRun run) => null;
}
