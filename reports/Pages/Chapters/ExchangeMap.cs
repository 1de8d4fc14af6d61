using FreightMarket.Model.Exchange;
using FreightMarket.Reports.Exchange;
using FreightMarket.Reports.Pages.Maps;
using FreightMarket.Reports.Pages.Panels;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Reports.Pages.Chapters;

/// <summary>The exchange's map: its routes and a replay of its day, or who holds what while it runs.</summary>
internal sealed class ExchangeMap
{
    private const string RouteLayer = "route";

    /// <summary>An unserved shipment without a window shows for this long.</summary>
    private const double MinutesUnservedShown = 60;

    private readonly ExchangeIndex _index;
    private readonly MapBuilder _builder;
    private readonly Dictionary<string, int> _carriers;

    public ExchangeMap(Scenario scenario, Geography geography)
    {
        _index = new ExchangeIndex(scenario, geography);
        _builder = new MapBuilder(geography, new ExchangeInfo().Locations(scenario).Select(geography.Locate));
        _carriers = _index.Section.Carriers.Index().ToDictionary(carrier => carrier.Item.Id, carrier => carrier.Index);
        Keys = [.. _index.Section.Carriers.Select((carrier, position) => LegendKey.OfActor(carrier.Id, position))];
    }

    public IReadOnlyList<LegendKey> Keys { get; }

    public Colour ColourOf(string carrier) => Keys[_carriers[carrier]].Colour;

    /// <summary>The shipments that have been released, each in the colour of its latest holder.</summary>
    public MapPanel Holdings(IEnumerable<ShipmentHolder> holders)
    {
        var shipments = MapLayer.Of(
            "shipment",
            Mark.Line,
            holders.Reverse().DistinctBy(holder => holder.Shipment),
            holder => new MapFeature(Ends(_index.Shipments[holder.Shipment]), KeyOf(holder.Carrier)),
            ("id", holder => holder.Shipment),
            ("holder", holder => holder.Carrier ?? "nobody")
        );
        return _builder.Map("Who holds what", Keys, shipments, Depots()) with
        {
            Note = "Each line joins a shipment's pickup and delivery.",
        };
    }

    public MapPanel Day(ExchangeResult result)
    {
        var stops = result
            .Routes.SelectMany(route => route.Stops, (route, stop) => (Route: route, Stop: stop))
            .ToLookup(row => row.Stop.Kind);
        return _builder.Map(
            "The day",
            Keys,
            Routes(result),
            Stops(StopKind.Pickup, Mark.Dot),
            Stops(StopKind.Delivery, Mark.Ring),
            Unserved(result),
            Depots()
        );

        MapLayer Stops(StopKind kind, Mark mark) =>
            MapLayer.Of(
                Json.Name(kind),
                mark,
                stops[kind],
                row => new MapFeature(_builder.At(SiteOf(_index.EndOf(row.Stop))), KeyOf(row.Route.Carrier)),
                ("shipment", row => row.Stop.Shipment),
                ("carrier", row => row.Route.Carrier),
                ("start", row => ClockTime.Format(row.Stop.Start))
            );
    }

    /// <summary>Null if nothing happens.</summary>
    public DayReplay? Replay(ExchangeResult result)
    {
        var stops = result
            .Routes.SelectMany(route => route.Stops, (route, stop) => (route.Carrier, Stop: stop))
            .ToLookup(row => row.Stop.Shipment);
        var awards = result.Awards.ToDictionary(award => award.Shipment);
        var moves = result
            .Resales.SelectMany(resale => resale.Moves, (resale, move) => (resale.Time, Move: move))
            .ToLookup(row => row.Move.Shipment);
        ReplayedLoad[] loads =
        [
            .. stops
                .Select(row => row.Key)
                .Concat(result.Unserved.Select(row => row.Shipment))
                .Select(id => LoadOf(_index.Shipments[id])),
        ];
        if (loads.Length == 0)
        {
            return null;
        }

        // The replay skips the night before anything is sold or driven.
        var start = result
            .Routes.Select(route => route.Departure)
            .Concat(result.Awards.Select(award => award.Time))
            .DefaultIfEmpty()
            .Min();
        var end = result.Routes.Select(route => route.Return).Concat(loads.Select(load => load.Gone)).Max();
        double[][] vehicles = [.. ExchangeReport.NumberedRoutes(result).Select(row => Progress(row.Route))];
        return new DayReplay(start, end, RouteLayer, vehicles, loads, [.. Events(result).OrderBy(one => one.Time)]);

        ReplayedLoad LoadOf(ExchangeShipment shipment)
        {
            var visits = stops[shipment.Id].ToList();
            var first =
                _index.Section.Rule == ExchangeRule.Market
                    ? shipment.Owner ?? awards[shipment.Id].Carrier
                    : visits.FirstOrDefault().Carrier;
            double[] holders =
            [
                shipment.Released,
                KeyOf(first),
                .. moves[shipment.Id].SelectMany(row => new[] { row.Time, KeyOf(row.Move.To) }),
            ];
            return visits is [var pickup, var delivery]
                ? new(shipment.Id, Ends(shipment), holders, pickup.Stop.Start, delivery.Stop.Start)
                : new(
                    shipment.Id,
                    Ends(shipment),
                    holders,
                    Loaded: null,
                    shipment.PickupTo ?? (shipment.Released + MinutesUnservedShown)
                );
        }
    }

    private static IEnumerable<ReplayEvent> Events(ExchangeResult result) =>
        result
            .Awards.Select(award => new ReplayEvent(
                award.Time,
                award.Carrier is null
                    ? $"nobody takes {award.Shipment}"
                    : $"{award.Carrier} wins {award.Shipment} for {award.Price:N2}"
            ))
            .Concat(
                result.Resales.Select(resale => new ReplayEvent(
                    resale.Time,
                    (
                        resale.Moves is [var only]
                            ? $"{only.From} passes {only.Shipment} to {only.To}"
                            : $"{resale.Carriers.Count} carriers trade {resale.Moves.Count:N0} shipments"
                    ) + $", which saves {resale.Gain():N2}"
                ))
            );

    /// <summary>When the vehicle leaves and reaches each site, and how far along its line the site lies.</summary>
    private double[] Progress(ExchangeRoute route)
    {
        var (profile, legs) = (_index.Fleets[route.Fleet].Profile, _index.Legs(route));
        var lengths = legs.ConvertAll(leg => Length(_builder.Through(profile, leg.From, leg.To)));
        var (driven, whole) = (0.0, Math.Max(lengths.Sum(), double.Epsilon));
        List<double> steps = [];
        foreach (var (position, leg) in legs.Index())
        {
            steps.AddRange(leg.Departure!.Value, driven / whole);
            driven += lengths[position];
            steps.AddRange(route.Stops.ElementAtOrDefault(position)?.Arrival ?? route.Return, driven / whole);
        }

        return [.. steps, route.Return, 1];
    }

    private double Length(double[] line)
    {
        Point[] points = [.. line.Chunk(2).Select(pair => new Point(pair[0], pair[1]))];
        return points
            .Zip(points.Skip(1), (from, to) => _builder.Ground == Ground.Globe ? from.ArcTo(to) : from.StraightTo(to))
            .Sum();
    }

    private MapLayer Routes(ExchangeResult result) =>
        MapLayer.Of(
            RouteLayer,
            Mark.Line,
            ExchangeReport.NumberedRoutes(result),
            row =>
            {
                var legs = _index.Legs(row.Route);
                var line = _builder.Through(
                    _index.Fleets[row.Route.Fleet].Profile,
                    [legs[0].From, .. legs.Select(leg => leg.To)]
                );
                return new MapFeature(line, KeyOf(row.Route.Carrier));
            },
            ("carrier", row => row.Route.Carrier),
            ("route", row => row.Number),
            ("fleet", row => row.Route.Fleet),
            ("shipments", row => row.Route.Stops.Count / 2),
            ("departure", row => ClockTime.Format(row.Route.Departure)),
            ("km", row => row.Route.Km),
            ("cost", row => row.Route.Cost)
        );

    private MapLayer Unserved(ExchangeResult result) =>
        MapLayer.Of(
            "unserved pickup",
            Mark.Cross,
            result.Unserved,
            row => new MapFeature(_builder.At(SiteOf(_index.Shipments[row.Shipment].Pickup()))),
            ("shipment", row => row.Shipment),
            ("reason", row => row.Reason)
        );

    private MapLayer Depots() =>
        MapLayer.Of(
            "depot",
            Mark.Base,
            _index.Section.Fleets.GroupBy(fleet => (fleet.Owner, Site: _index.DepotOf(fleet))),
            depot => new MapFeature(_builder.At(depot.Key.Site), KeyOf(depot.Key.Owner)),
            ("id", depot => depot.Key.Owner),
            ("vehicles", depot =>
                depot.Any(fleet => fleet.Count is null) ? null : depot.Sum(fleet => (long?)fleet.Count)
            )
        );

    private int KeyOf(string? carrier) => carrier is null ? -1 : _carriers[carrier];

    private Site SiteOf(ShipmentEnd end) => _index.Geography.Locate(end);

    private double[] Ends(ExchangeShipment shipment) =>
        _builder.Straight(SiteOf(shipment.Pickup()), SiteOf(shipment.Delivery()));
}
