using FreightMarket.Input;
using FreightMarket.Input.Network;

namespace FreightMarket.TestSupport.Network;

/// <summary>
/// A network of the Transportation Networks for Research, with its published Beckmann objective where there is one.
/// </summary>
internal sealed record PublishedNetwork(
    string Name,
    string Stem,
    double? Objective = null,
    double TollFactor = 0,
    double DistanceFactor = 0
)
{
    public static readonly PublishedNetwork SiouxFalls = new("Sioux Falls", "SiouxFalls/SiouxFalls", 4231335.2871);
    public static readonly PublishedNetwork Anaheim = new("Anaheim", "Anaheim/Anaheim", 1286032.1711);
    public static readonly PublishedNetwork Chicago = new(
        "Chicago Sketch",
        "Chicago-Sketch/ChicagoSketch",
        17313018.7387,
        0.02,
        0.04
    );
    public static readonly PublishedNetwork Berlin = new(
        "Berlin-Friedrichshain",
        "Berlin-Friedrichshain/friedrichshain-center"
    );
    public static readonly PublishedNetwork Braess = new("Braess", "Braess-Example/Braess");

    public static readonly IReadOnlyList<PublishedNetwork> All = [SiouxFalls, Anaheim, Chicago, Berlin, Braess];

    public TravelSettings Settings =>
        new()
        {
            Metric = TravelMetric.Network,
            Net = File("net"),
            Trips = File("trips"),
            TollFactor = TollFactor,
            DistanceFactor = DistanceFactor,
        };

    /// <summary>The kind is net, trips, node or flow.</summary>
    public string File(string kind) => Repository.Shared($"data/tntp/{Stem}_{kind}.tntp");

    public TravelSettings Load()
    {
        var faults = new Faults(Name);
        var travel = NetworkLoader.Load(Settings, "", faults);
        faults.ThrowIfAny();
        return travel;
    }

    /// <summary>The Volume column of a TNTP flow file.</summary>
    public static double[] Volumes(string path) =>
        [
            .. System
                .IO.File.ReadLines(path)
                .Skip(1)
                .Where(line => line.Length > 1)
                .Select(line => double.Parse(line.Split('\t')[2])),
        ];
}
