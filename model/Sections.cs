using FreightMarket.Model.City;
using FreightMarket.Model.Exchange;
using FreightMarket.Model.Intermodal;
using FreightMarket.Model.Market;
using FreightMarket.Model.Network;
using FreightMarket.Model.Retail;
using FreightMarket.Model.Truckload;

namespace FreightMarket.Model;

/// <summary>The list of all sections, and what is asked of all of them at once.</summary>
internal static class Sections
{
    public static readonly IReadOnlyList<ISectionInfo> All =
    [
        new NetworkInfo(),
        new MarketInfo(),
        new ExchangeInfo(),
        new RetailInfo(),
        new IntermodalInfo(),
        new TruckloadInfo(),
        new CityInfo(),
    ];

    public static IEnumerable<ISectionInfo> In(Scenario scenario) => All.Where(section => section.IsIn(scenario));

    /// <summary>The rows whose vehicles drive in some section.</summary>
    public static IEnumerable<IClassedVehicles> Fleets(Scenario scenario) =>
        In(scenario)
            .SelectMany(section => section.Fleets(scenario))
            .Distinct<IClassedVehicles>(ReferenceEqualityComparer.Instance);

    /// <summary>The classes of those vehicles, in the order of the alphabet.</summary>
    public static IEnumerable<string> Classes(Scenario scenario) =>
        Fleets(scenario).Select(fleet => fleet.Class).OfType<string>().Distinct().Order(StringComparer.Ordinal);

    public static bool HasTimeLimit(Scenario scenario) => In(scenario).Any(section => section.HasTimeLimit(scenario));

    public static IEnumerable<Figure> Figures(RunResult result) =>
        (result.Totals?.AllFigures() ?? []).Concat(All.SelectMany(section => section.Figures(result)));
}
