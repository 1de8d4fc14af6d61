using FreightMarket.Model.Exchange;
using FreightMarket.Model.Retail;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Reports.Exchange;

/// <summary>What a driver needs: each stop with its clock times, its place, and the load on board afterwards.</summary>
internal sealed class DriverSheets(ExchangeIndex index)
{
    /// <summary>A wait after a service gets a line if it lasts so many minutes.</summary>
    private const double LeastWaitShown = 5;

    private readonly bool _hasKg = index.Section.Shipments.Any(shipment => shipment.Kg is not null);
    private readonly bool _hasM3 = index.Section.Shipments.Any(shipment => shipment.M3 is not null);

    /// <summary>The sheets of all routes in one table, with coordinates.</summary>
    public Table All(ExchangeResult result)
    {
        var depots = index.Section.Fleets.Select(index.DepotOf).ToList();
        (string, Func<(int Number, ExchangeRoute Route, Line Line), object?>)[] globe =
        [
            ("lat", row => row.Line.Site?.Globe?.Y),
            ("lon", row => row.Line.Site?.Globe?.X),
        ];
        (string, Func<(int Number, ExchangeRoute Route, Line Line), object?>)[] plane =
        [
            ("x", row => row.Line.Site?.Plane?.X),
            ("y", row => row.Line.Site?.Plane?.Y),
        ];
        return Table.Of(
            "exchange-driver-sheets",
            ExchangeReport
                .NumberedRoutes(result)
                .SelectMany(row => Lines(row.Route), (row, line) => (row.Number, row.Route, Line: line)),
            [
                ("carrier", row => row.Route.Carrier),
                ("route", row => row.Number),
                ("fleet", row => row.Route.Fleet),
                .. Columns<(int Number, ExchangeRoute Route, Line Line)>(row => row.Line),
                .. depots.Exists(site => site.Globe is not null) ? globe : [],
                .. depots.Exists(site => site.Plane is not null) ? plane : [],
            ]
        );
    }

    public Table Of(ExchangeRoute route) => Table.Of("", Lines(route), Columns<Line>(line => line));

    private static string? Clock(double? time) => time is { } minutes ? ClockTime.Format(minutes) : null;

    private (string, Func<T, object?>)[] Columns<T>(Func<T, Line> line)
    {
        (string, Func<T, object?>)[] kg = [("kgOnBoard", row => line(row).Aboard.Sum(shipment => shipment.Kg ?? 0))];
        (string, Func<T, object?>)[] m3 = [("m3OnBoard", row => line(row).Aboard.Sum(shipment => shipment.M3 ?? 0))];
        return
        [
            ("action", row => line(row).Action),
            ("shipment", row => line(row).End?.Shipment.Id),
            ("place", row => line(row).Site?.Name),
            ("arrival", row => Clock(line(row).Arrival)),
            ("start", row => Clock(line(row).Start)),
            ("departure", row => Clock(line(row).Departure)),
            ("windowFrom", row => Clock(line(row).End?.From)),
            ("windowTo", row => Clock(line(row).End?.To)),
            ("kmFromLast", row => line(row).Km),
            ("quantityOnBoard", row => line(row).Aboard.Sum(shipment => shipment.Quantity)),
            .. _hasKg ? kg : [],
            .. _hasM3 ? m3 : [],
            ("shipmentsOnBoard", row => line(row).Aboard.Select(shipment => shipment.Id)),
        ];
    }

    private IEnumerable<Line> Lines(ExchangeRoute route)
    {
        var legs = index.Legs(route);
        var geography = index.Geography.For(index.Fleets[route.Fleet].Profile);
        var breaks = new Queue<DriverBreak>(route.Breaks);
        ExchangeShipment[] aboard = [];
        yield return new Line("leave", legs[0].From, aboard) { Departure = route.Departure };
        foreach (var (position, leg) in legs.Index())
        {
            var stop = route.Stops.ElementAtOrDefault(position);
            while (breaks.TryPeek(out var rest) && rest.Start < (stop?.Start ?? route.Return))
            {
                yield return new Line("break", null, aboard) { Start = rest.Start, Departure = breaks.Dequeue().End };
            }

            var end = stop is null ? null : index.EndOf(stop);
            aboard =
                end?.Kind == StopKind.Pickup
                    ? [.. aboard, end.Shipment]
                    : [.. aboard.Where(one => one != end?.Shipment)];
            yield return new Line(end is null ? "return" : Json.Name(end.Kind), leg.To, aboard)
            {
                End = end,
                Arrival = stop?.Arrival ?? route.Return,
                Start = stop?.Start,
                Departure = stop?.Departure,
                Km = geography.HasKm ? Math.Round(geography.Between(leg.From, leg.To).Km, 1) : null,
            };
            if (stop?.Departure - (stop?.Start + end?.Minutes) >= LeastWaitShown)
            {
                yield return new Line("wait", leg.To, aboard)
                {
                    Start = stop!.Start + end!.Minutes,
                    Departure = stop.Departure,
                };
            }
        }
    }

    private sealed record Line(string Action, Site? Site, ExchangeShipment[] Aboard)
    {
        public ShipmentEnd? End { get; init; }

        public double? Arrival { get; init; }

        public double? Start { get; init; }

        public double? Departure { get; init; }

        public double? Km { get; init; }
    }
}
