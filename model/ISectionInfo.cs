using FreightMarket.Model.City;
using FreightMarket.Model.Intermodal;
using FreightMarket.Model.Market;
using FreightMarket.Model.Network;
using FreightMarket.Model.Retail;
using FreightMarket.Model.Travel;
using FreightMarket.Model.Truckload;

namespace FreightMarket.Model;

/// <summary>What the model knows of one subject. Members are called only for scenarios that have the section.</summary>
internal interface ISectionInfo
{
    /// <summary>Its field in the scenario and in the result.</summary>
    string Name { get; }

    bool IsIn(Scenario scenario);

    /// <summary>Its rows that have a location; they are validated for it, and bans and cordons may name them.</summary>
    IEnumerable<Located> Locations(Scenario scenario) => [];

    /// <summary>Where its road vehicles drive, empty drives included.</summary>
    IEnumerable<Journey> Journeys(Scenario scenario, Geography geography, RunResult result) => [];

    /// <summary>
    /// When it keeps vehicles of the shared fleets busy. Unknown ids in a forged result are passed over.
    /// </summary>
    IEnumerable<FleetUse> FleetUses(Scenario scenario, RunResult result) => [];

    /// <summary>Its headline numbers, for experiments and comparisons; none if the result lacks the section.</summary>
    IEnumerable<Figure> Figures(RunResult result);

    /// <summary>Whether a limit in seconds was set, which gives up the repeatable result.</summary>
    bool HasTimeLimit(Scenario scenario) => false;
}

/// <summary>
/// A number named by its path in result.json, such as market.totalProfit; null where it has no meaning.
/// </summary>
internal sealed record Figure(string Name, double? Value);

/// <summary><paramref name="Count"/> vehicles of a fleet in use over a half-open period.</summary>
internal sealed record FleetUse(string Fleet, double Start, double End, int Count = 1);

/// <summary>The drives of <paramref name="Vehicles"/> identical vehicles of one operator, in order.</summary>
internal sealed record Journey(string Section, string Operator, IReadOnlyList<JourneyLeg> Legs, int Vehicles = 1);

/// <summary>
/// One drive. <paramref name="Load"/> is on board each vehicle, in the section's own unit; 0 is an empty drive.
/// </summary>
internal sealed record JourneyLeg(Site From, Site To, double Load, double? Departure = null);

internal static class Sections
{
    public static readonly IReadOnlyList<ISectionInfo> All =
    [
        new NetworkInfo(),
        new MarketInfo(),
        new RetailInfo(),
        new IntermodalInfo(),
        new TruckloadInfo(),
        new CityInfo(),
    ];

    public static IEnumerable<ISectionInfo> In(Scenario scenario) => All.Where(section => section.IsIn(scenario));

    public static IEnumerable<Journey> Journeys(Scenario scenario, Geography geography, RunResult result) =>
        In(scenario).SelectMany(section => section.Journeys(scenario, geography, result));

    public static bool HasTimeLimit(Scenario scenario) => In(scenario).Any(section => section.HasTimeLimit(scenario));

    public static IEnumerable<Figure> Figures(RunResult result) =>
        RunTotals.Figures(result.Totals).Concat(All.SelectMany(section => section.Figures(result)));
}
