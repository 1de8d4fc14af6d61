using FreightMarket.Model.Travel;
using FreightMarket.Reports.City;
using FreightMarket.Reports.Intermodal;
using FreightMarket.Reports.Market;
using FreightMarket.Reports.Network;
using FreightMarket.Reports.Retail;
using FreightMarket.Reports.Truckload;

namespace FreightMarket.Reports;

/// <summary>One subject's part of a run's output. It gives nothing for a run without its section.</summary>
internal interface ISectionReport
{
    static readonly IReadOnlyList<ISectionReport> All =
    [
        new NetworkReport(),
        new MarketReport(),
        new RetailReport(),
        new IntermodalReport(),
        new TruckloadReport(),
        new CityReport(),
    ];

    /// <summary>Its CSV files.</summary>
    IEnumerable<Table> Files(FinishedRun run);

    Summary? Summarise(FinishedRun run);
}

/// <summary>A checked result with the scenario that it answers.</summary>
internal sealed record FinishedRun(Scenario Scenario, RunResult Result)
{
    public Geography Geography { get; } = Geography.Of(Scenario, Result.Network);
}

/// <summary>
/// What the terminal and the top of the report say of a section: the answer in plain sentences, then a short table.
/// </summary>
internal sealed record Summary(string Title, IReadOnlyList<string> Sentences, Table? Table = null);
