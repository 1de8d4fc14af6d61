using FreightMarket.Model.Network;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Reports.Pages.Maps;

/// <summary>A road link, or a drive between two sites, and the trucks on it. Its course is pairs of x and y.</summary>
internal sealed record Stretch(string Name, double Trucks, double[] Course);

/// <summary>
/// Where a run's trucks drive. A result has no coordinates, so a run writes this beside it, for `compare` to draw.
/// </summary>
internal sealed record TruckFlows(Ground Ground, bool OnRoads, IReadOnlyList<Stretch> Stretches)
{
    public const string FileName = "truck-traffic.json";

    /// <summary>The outline of a round cordon.</summary>
    public double[]? Cordon { get; init; }

    /// <summary>Whose streets these are.</summary>
    public string? Credit { get; init; }

    /// <summary>Null for a run without trucks, or without coordinates.</summary>
    public static TruckFlows? Of(FinishedRun run)
    {
        if (run.Result.Totals is null)
        {
            return null;
        }

        var traffic = OnLinks(run) ?? BetweenSites(run);
        var onGlobe = traffic?.Ground == Ground.Globe;
        if (traffic is null || run.Scenario.Policy?.Cordon is not { Centre: { } place, RadiusKm: { } radius })
        {
            return traffic;
        }

        var site = run.Geography.Place(place);
        return (onGlobe ? site.Globe : site.Plane) is { } centre
            ? traffic with
            {
                Cordon = MapFeature.Flat(new CordonRing(centre, radius, onGlobe).Outline()),
            }
            : traffic;
    }

    public OutputFile ToFile() => new(FileName, stream => PageJson.Write(stream, this));

    private static TruckFlows? OnLinks(FinishedRun run)
    {
        if (run.Result.Network is not { } network || run.Scenario.Travel.Roads is not { } roads)
        {
            return null;
        }

        // The roads without trucks are the map's background, unless there are too many.
        Stretch[] links =
        [
            .. NetworkMap
                .Links(roads, network)
                .Where(link => link.Trucks > 0 || roads.Links.Length <= IdleLinks.MostListed)
                .Select(link => new Stretch(link.Id, link.Trucks, MapFeature.Flat(link.Course))),
        ];
        var ground = roads.OnGlobe ? Ground.Globe : Ground.Plane;
        return links.Length == 0 ? null : new TruckFlows(ground, OnRoads: true, links) { Credit = roads.Credit };
    }

    private static TruckFlows? BetweenSites(FinishedRun run)
    {
        var drives = PlannedJourneys
            .Of(run.Scenario, run.Geography, run.Result)
            .SelectMany(journey => journey.Legs, (journey, leg) => (Journey: journey, Leg: leg))
            .Where(drive => drive.Leg.From != drive.Leg.To)
            .GroupBy(drive => (drive.Leg.From, drive.Leg.To, drive.Journey.Profile), drive => drive.Journey.Vehicles)
            .ToList();
        Site[] sites = [.. drives.SelectMany(drive => (Site[])[drive.Key.From, drive.Key.To])];
        if (!sites.All(site => site.Globe is not null) && !sites.All(site => site.Plane is not null))
        {
            return null;
        }

        var map = new MapBuilder(run.Geography, sites);
        var stretches = drives.Select(drive => new Stretch(
            $"{drive.Key.From.Name} to {drive.Key.To.Name}",
            drive.Sum(),
            map.Through(drive.Key.Profile, drive.Key.From, drive.Key.To)
        ));
        return new TruckFlows(map.Ground, OnRoads: false, [.. stretches]);
    }
}
