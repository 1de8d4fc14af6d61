using FreightMarket.Model.Retail;
using FreightMarket.Model.Travel;
using FreightMarket.Reports.Pages.Maps;
using FreightMarket.Reports.Pages.Panels;
using FreightMarket.Reports.Retail;

namespace FreightMarket.Reports.Pages.Chapters;

/// <summary>The retail section's part of report.html.</summary>
internal sealed class RetailChapter : SectionChapter
{
    private const int Window = 0;
    private const int Driving = 1;
    private const int Waiting = 2;
    private const int Serving = 3;
    private const int Late = 4;
    private const int RoutesListed = 200;

    private static readonly LegendKey[] Activities =
    [
        new("window", Colour.Pale),
        new("driving", Colour.Grey),
        new("waiting", Colour.Sky),
        new("at the stop", Colour.Blue),
        new("at the stop, late", Colour.Orange),
    ];

    private readonly RetailResult _retail;
    private readonly Dictionary<string, (int Index, RetailOwner Item)> _owners;
    private readonly Dictionary<string, RetailStop> _stops;
    private readonly List<(int Number, RetailRoute Route)> _routes;

    public RetailChapter(FinishedRun run, RetailResult retail)
        : base(run, "retail", new RetailReport())
    {
        _retail = retail;
        _owners = run.Scenario.Retail!.Owners().Index().ToDictionary(owner => owner.Item.Id);
        _stops = run.Scenario.Retail.Stops.ToDictionary(stop => stop.Id);
        _routes =
        [
            .. retail
                .Routes.GroupBy(route => route.Owner)
                .SelectMany(routes => routes.Select((route, index) => (index + 1, route))),
        ];
    }

    protected override MapPanel DrawMap()
    {
        var owners = Run.Scenario.Retail!.Owners().ToList();
        var mapBuilder = new MapBuilder(
            Run.Geography,
            owners.Concat<Located>(_stops.Values).Select(Run.Geography.Locate)
        );
        var routes = MapLayer.Of(
            "route",
            Mark.Line,
            _routes,
            row => new MapFeature(
                mapBuilder.Through([
                    Home(row.Route),
                    .. row.Route.Stops.Select(visit => SiteOf(visit.Stop)),
                    Home(row.Route),
                ]),
                _owners[row.Route.Owner].Index
            ),
            ("owner", row => row.Route.Owner),
            ("route", row => row.Number),
            ("stops", row => row.Route.Stops.Count),
            ("departure", row => ClockTime.Format(row.Route.Departure)),
            ("load", row => row.Route.Load),
            ("km", row => row.Route.Km),
            ("cost", row => row.Route.Cost)
        );
        var stops = MapLayer.Of(
            "stop",
            Mark.Dot,
            _retail.Routes.SelectMany(route => route.Stops).Select(visit => (Visit: visit, Stop: _stops[visit.Stop])),
            row => new MapFeature(mapBuilder.At(SiteOf(row.Stop.Id)), _owners[row.Stop.Owner].Index, row.Stop.Quantity),
            ("id", row => row.Stop.Id),
            ("owner", row => row.Stop.Owner),
            ("quantity", row => row.Stop.Quantity),
            ("window", row => WindowOf(row.Stop)),
            ("arrival", row => ClockTime.Format(row.Visit.Arrival))
        );
        var unserved = MapLayer.Of(
            "unserved stop",
            Mark.Cross,
            _retail.Unserved,
            stop => new MapFeature(mapBuilder.At(SiteOf(stop.Stop)), _owners[_stops[stop.Stop].Owner].Index),
            ("id", stop => stop.Stop),
            ("owner", stop => _stops[stop.Stop].Owner),
            ("reason", stop => stop.Reason)
        );
        var bases = MapLayer.Of(
            "base",
            Mark.Base,
            owners,
            owner => new MapFeature(mapBuilder.At(Run.Geography.Locate(owner)), _owners[owner.Id].Index),
            ("id", owner => owner.Id),
            ("vehicles", owner => owner.Vehicles),
            ("capacity", owner => owner.Capacity)
        );
        return mapBuilder.Map(
            "Routes by owner",
            [.. owners.Select((owner, index) => LegendKey.OfActor(owner.Id, index))],
            routes,
            stops,
            unserved,
            bases
        ) with
        {
            Note = "Choose an owner to see its routes alone.",
        };

        Site Home(RetailRoute route) => Run.Geography.Locate(_owners[route.Owner].Item);

        Site SiteOf(string stop) => Run.Geography.Locate(_stops[stop]);
    }

    protected override IEnumerable<Tile?> Tiles() =>
        [
            Tile.Amount("Total cost, in minutes", _retail.TotalCost),
            Tile.Part("Stops served", _stops.Count - _retail.Unserved.Count, _stops.Count),
            Tile.Whole("Routes", _retail.Routes.Count),
            Tile.Whole("Late arrivals", _retail.Routes.Sum(route => route.Stops.Count(visit => visit.Late == true))),
            Tile.Whole("Km", _retail.Km),
        ];

    protected override IEnumerable<Panel?> Panels(Summary summary) =>
        [
            Map!.Lightened(),
            TimelinePanel.Of(
                "Each vehicle's day",
                Activities,
                _routes.Select(row => new TimelineRow(
                    NameOf(row),
                    [.. Visits(row.Route).SelectMany(periods => periods)]
                ))
            ),
            ChoicePanel.Of("Arrivals against windows", "Route", _routes.Select(AgainstWindows), RoutesListed) with
            {
                Wide = true,
            },
            CostByOwner(),
            TablePanel.Of(
                "Unserved stops",
                Table.Of("", _retail.Unserved, ("stop", stop => stop.Stop), ("reason", stop => stop.Reason))
            ),
        ];

    private static string NameOf((int Number, RetailRoute Route) row) => $"{row.Route.Owner}, route {row.Number}";

    private static string? WindowOf(RetailStop stop) =>
        (stop.From, stop.To) switch
        {
            ({ } from, { } to) => $"{ClockTime.Format(from)} to {ClockTime.Format(to)}",
            ({ } from, null) => $"from {ClockTime.Format(from)}",
            (null, { } to) => $"until {ClockTime.Format(to)}",
            _ => null,
        };

    /// <summary>The periods of each visit, from the drive there to the departure, and then the drive home.</summary>
    private static IEnumerable<Period[]> Visits(RetailRoute route)
    {
        var lastDeparture = route.Departure;
        foreach (var visit in route.Stops)
        {
            var start = visit.Start ?? visit.Arrival;
            var end = visit.End ?? visit.Arrival;
            var departure = visit.Departure ?? end;
            Period[] periods =
            [
                new(Driving, lastDeparture, visit.Arrival, $"to {visit.Stop}"),
                new(Waiting, visit.Arrival, start, visit.Stop),
                new(Waiting, end, departure, $"{visit.Stop}, for a ban to end"),
            ];
            lastDeparture = departure;
            yield return
            [
                .. periods.Where(period => period.End - period.Start > 1e-6),
                new(visit.Late == true ? Late : Serving, start, end, visit.Stop),
            ];
        }

        yield return [new(Driving, lastDeparture, route.Return ?? lastDeparture, $"back to {route.Owner}")];
    }

    private TimelinePanel AgainstWindows((int Number, RetailRoute Route) row)
    {
        var route = row.Route;
        var back = route.Return ?? route.Departure;
        var span = Math.Max(60, back - route.Departure);
        return TimelinePanel.Of(NameOf(row), Activities, Visits(route).Select(RowOf));

        TimelineRow RowOf(Period[] periods, int index) =>
            route.Stops.ElementAtOrDefault(index) is { } visit
                ? new TimelineRow(visit.Stop, [.. Open(_stops[visit.Stop]), .. periods])
                : new TimelineRow($"back to {route.Owner}", periods);

        // A window that is open all week would squeeze the route into a sliver, so it is cut off.
        Period[] Open(RetailStop stop)
        {
            if (WindowOf(stop) is not { } text)
            {
                return [];
            }

            var earliestShown = Math.Min(route.Departure - span, stop.To ?? double.MaxValue);
            var start = Math.Max(stop.From ?? route.Departure, earliestShown);
            var end = Math.Min(stop.To ?? back, back + span);
            return [new(Window, start, end, $"open {text}")];
        }
    }

    private BarsPanel CostByOwner() =>
        BarsPanel.Of(
            "Cost by owner",
            "minutes",
            [
                new("travel", Colour.Blue),
                new("operation", Colour.Sky),
                new("penalties", Colour.Orange),
                new("charges", Colour.Black),
            ],
            from route in _retail.Routes
            group route by route.Owner into routes
            orderby routes.Sum(route => route.Cost) descending
            select new Bar(
                routes.Key,
                routes.Sum(route => route.TravelMinutes),
                routes.Sum(route => route.OperationMinutes),
                routes.Sum(route => route.Penalties),
                Run.Geography.Policy.AsMinutes(routes.Sum(route => route.Charges ?? 0))
            )
        );
}
