namespace FreightMarket.Reports.City;

internal sealed class CityReport : ISectionReport
{
    public IEnumerable<Table> Files(FinishedRun run) => [];

    public Summary? Summarise(FinishedRun run) => null;
}
