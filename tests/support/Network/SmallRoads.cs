using FreightMarket.Input;
using FreightMarket.Input.Generating;
using FreightMarket.Model.Network;

namespace FreightMarket.TestSupport.Network;

/// <summary>Networks small enough to work on paper. Links have their positions from 1 as ids.</summary>
internal static class SmallRoads
{
    /// <summary>A link that takes <paramref name="minutes"/> plus <paramref name="perCar"/> for each car.</summary>
    public static GmnsLink Link(string from, string to, double minutes, double perCar = 0, double km = 1) =>
        new()
        {
            FromNodeId = from,
            ToNodeId = to,
            Length = km,
            VdfFftt = minutes,
            Capacity = perCar > 0 ? minutes / perCar : 0,
            VdfAlpha = 1,
            VdfBeta = 1,
        };

    public static GmnsDemand Trips(string from, string to, double volume) =>
        new()
        {
            OZoneId = from,
            DZoneId = to,
            Volume = volume,
        };

    public static TravelSettings Travel(GmnsLink[] links, params GmnsDemand[] demand) =>
        new()
        {
            Metric = TravelMetric.Network,
            Gmns = new GmnsTables { Links = links, Demand = demand },
        };

    /// <summary>Goes through the reader, as a user's file would.</summary>
    public static LoadedScenario Read(Scenario scenario, params string[] overrides) =>
        ScenarioReader.Parse(ScenarioWriter.Write(scenario), overrides);

    public static Scenario Load(TravelSettings travel, params string[] overrides) =>
        Read(new Scenario { Travel = travel }, overrides).Scenario;
}
