using FreightMarket.Model.Network;
using FreightMarket.Reports.Network;
using FreightMarket.Reports.Pages.Maps;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Reports.Pages.Chapters;

/// <summary>The road network's part of report.html.</summary>
internal sealed class NetworkChapter(FinishedRun run, NetworkResult network)
    : SectionChapter(run, "network", new NetworkReport())
{
    private const int MostLinksInAllMaps = 60_000;

    /// <summary>The classes of a link's time over its free-flow time, each with its upper end.</summary>
    private static readonly (string Name, double Below)[] Delays =
    [
        ("under 10% slower", 1.1),
        ("10 to 25%", 1.25),
        ("25 to 50%", 1.5),
        ("50 to 100%", 2),
        ("over 100% slower", double.PositiveInfinity),
    ];

    private RoadNetwork Roads => Run.Scenario.Travel.Roads!;

    private Ground Ground => Roads.OnGlobe ? Ground.Globe : Ground.Plane;

    private bool IsTrucksOnly =>
        network.Links.Any(link => link.Trucks > 0)
        && Roads.Demands.All(demand => demand.Observations.Length == 0)
        && network.AllTraffic.All(traffic => traffic.Links.All(link => link.Flow + link.ExtraFlow == 0));

    protected override MapPanel DrawMap() => Congestion(network);

    protected override IEnumerable<Tile?> Tiles() =>
        [
            Tile.Whole("Trips an hour", network.TripsOf(Roads, 0).Trips.Sum()),
            Tile.Whole("Vehicle-hours an hour", network.VehicleMinutes / 60),
            Tile.Part(
                "Links over capacity",
                IdleLinks.Listed(Roads, network).Count(IsOverCapacity),
                Roads.Links.Length
            ),
            network.Gap is { } gap ? new Tile("Gap", Words.Gap(gap)) : null,
        ];

    /// <summary>Without traffic there is no congestion to show, and the trucks' map stands alone.</summary>
    protected override IEnumerable<Panel?> Panels(Summary summary) =>
        IsTrucksOnly
            ? [Trucks().Lightened() with { Title = "Where the trucks drive", Wide = true }]
            : TrafficPanels(summary);

    private IEnumerable<Panel?> TrafficPanels(Summary summary) =>
        [
            ChoicePanel.Of(
                "Congestion",
                "Show",
                Maps().Select(map => map.Lightened()),
                Math.Max(2, MostLinksInAllMaps / (Roads.Links.Length + 1))
            ) with
            {
                Wide = true,
            },
            Roads.LacksKm ? null : KmByDelay(),
            summary.Table is { } table ? TablePanel.Of("The most delayed links", table) : null,
            Counts(),
            new CurvesPanel(
                "Time on the road, day by day",
                Axis.Day,
                new Axis("vehicle-hours"),
                Curve.Of(
                    "vehicle-hours",
                    Colour.Blue,
                    (network.Days ?? []).Select(day => ((double)day.Day, (double?)day.VehicleMinutes / 60))
                )
            ),
        ];

    private static bool IsOverCapacity((RoadLink Road, LinkTraffic Link) row) =>
        row.Road.IsCongestible && row.Link.Flow + row.Link.ExtraFlow > row.Road.Capacity;

    private static int DelayClass(double minutes, double free) =>
        free > 0 ? Delays.Count(delay => minutes / free >= delay.Below) : 0;

    private IEnumerable<MapPanel> Maps() => network.Periods.Select(Congestion).Prepend(Trucks()).Prepend(Map!);

    private MapPanel Congestion(Traffic traffic)
    {
        var links = NetworkMap
            .Links(Roads, traffic)
            .OrderByDescending(link => DelayClass(link.Minutes, link.FreeMinutes))
            .ThenByDescending(link => link.Flow);
        var otherwise = network.Periods.Count > 0 ? "all traffic outside the periods" : "all traffic";
        return new MapPanel(
            traffic.Period is { } period ? $"all traffic in {period}" : otherwise,
            Ground,
            [.. Delays.Select(delay => new LegendKey(delay.Name, Colour.Grey))],
            [Links(links, link => DelayClass(link.Minutes, link.FreeMinutes), link => link.Flow)]
        )
        {
            Graded = true,
            Credit = Roads.Credit,
            Note =
                "A darker link is slower against its free-flow time, "
                + "and a wider one carries more. Each direction is drawn on its right.",
        };
    }

    private MapPanel Trucks()
    {
        var links = NetworkMap.Links(Roads, network).Where(link => link.Trucks > 0);
        var driven = Links(links.OrderByDescending(link => link.Trucks), _ => 0, link => link.Trucks);

        // The sections' maps show a large network's streets already.
        MapLayer[] layers = network.IdleLinks > 0 ? [driven] : [RoadBackdrop.Of(Roads), driven];
        return new MapPanel("the run's trucks", Ground, [new("trucks", Colour.Blue)], layers)
        {
            Credit = Roads.Credit,
            Note = "A wider link carries more trucks.",
        };
    }

    private static MapLayer Links(IEnumerable<MapLink> links, Func<MapLink, int> key, Func<MapLink, double> weight) =>
        MapLayer.Of(
            "link",
            Mark.Line,
            links,
            link => new MapFeature(MapFeature.Flat(link.Course), key(link), weight(link)),
            ("id", link => link.Id),
            ("flow", link => link.Flow),
            ("capacity", link => link.Capacity),
            ("minutes", link => link.Minutes),
            ("freeMinutes", link => link.FreeMinutes),
            ("trucks", link => link.Trucks)
        );

    private BarsPanel KmByDelay()
    {
        var km = IdleLinks
            .Listed(Roads, network)
            .ToLookup(row => DelayClass(row.Link.Minutes, row.Road.MinutesAt(0)), row => row.Road.Km * row.Link.Flow);
        return BarsPanel.Of(
            "How much of the driving is delayed",
            "vehicle-km an hour",
            Delays.Select((delay, index) => new Bar(delay.Name, Math.Round(km[index].Sum())))
        );
    }

    private CurvesPanel Counts()
    {
        var counts = Roads
            .Demands.Zip(IdleLinks.RestoreIfObserved(Run.Scenario.Travel, network).AllTraffic)
            .SelectMany(pair =>
                pair.First.Observations.Where(seen => seen.Flow is not null)
                    .Select(seen => (X: seen.Flow!.Value, Y: (double?)pair.Second.Links[seen.Link].Flow))
            )
            .OrderBy(count => count.X)
            .ToList();
        return new CurvesPanel(
            "Modelled flows against counts",
            new Axis("counted", AxisScale.FromZero),
            new Axis("modelled", AxisScale.FromZero),
            Curve.Of("link", Colour.Blue, counts, Stroke.Dots),
            Curve.Of(
                "perfect fit",
                Colour.Grey,
                counts.Count == 0 ? [] : [(0, 0), (counts[^1].X, counts[^1].X)],
                Stroke.Dashed
            )
        );
    }
}
