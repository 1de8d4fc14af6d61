using FreightMarket.Model.Exchange;
using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Routing.Live;

namespace FreightMarket.Solvers.Exchange;

/// <summary>All that happened on one day of the exchange.</summary>
/// <param name="Bidders">The day of each carrier, or of the one dispatcher.</param>
internal sealed record ExchangeOutcome(int Day, CarrierDay[] Bidders, ExchangeAward[] Awards, Resale[] Resales)
{
    public ExchangeDay[] EarlierDays { get; init; } = [];
}

/// <summary>Puts a day's outcome in the scenario's terms, and adds up its books.</summary>
internal sealed class ExchangeResultBuilder(ExchangeLayout layout, ExchangeOutcome outcome)
{
    private readonly ListedShipment[] _today = layout.Input.ShipmentsOn(outcome.Day);
    private readonly bool _hasKm = layout.Index.Geography.HasKm;

    /// <summary>The day alone, without the rows of days and their means.</summary>
    public ExchangeResult Build()
    {
        var byCarrier = outcome
            .Bidders.SelectMany(RoutesOf)
            .OrderBy(route => route.Departure)
            .ToLookup(route => route.Carrier);
        ExchangeRoute[] routes = [.. layout.Section.Carriers.SelectMany(carrier => byCarrier[carrier.Id])];
        var served = routes.SelectMany(route => route.Stops).Select(stop => stop.Shipment).ToHashSet();
        ListedShipment[] unserved = [.. _today.Where(row => !served.Contains(row.Id)).OrderBy(row => row.Row)];
        var books = Books(byCarrier, served);
        var (routeCost, outsideCost) = (routes.Sum(route => route.Cost), unserved.Sum(row => row.Job.Price ?? 0));
        var (km, emptyKm) = _hasKm ? (routes.Sum(route => route.Km), routes.Sum(route => route.EmptyKm)) : (null, null);
        var reasons = new UnservedShipmentReasons(layout, outcome.Awards, routes);
        return new ExchangeResult
        {
            TotalCost = routeCost + outsideCost,
            RouteCost = routeCost,
            OutsideCost = outsideCost,
            ShipperSpend = books.Sum(carrier => carrier.Revenue) + outsideCost,
            TotalProfit = layout.IsMarket ? Money.Rounded(books.Sum(carrier => carrier.Profit)) + 0.0 : null,
            MeanPrice = outcome.Awards.Average(award => award.Price),
            ServedShare = _today.Length > 0 ? (double)served.Count / _today.Length : null,
            Km = km,
            EmptyKm = emptyKm,
            EmptyShare = km > 0 ? emptyKm / km : null,
            Herfindahl = served.Count > 0 ? books.Sum(carrier => Math.Pow(carrier.Shipments / served.Count, 2)) : null,
            Carriers = books,
            Routes = routes,
            Awards = outcome.Awards,
            Resales = outcome.Resales,
            Unserved = Array.ConvertAll(unserved, reasons.Explain),
        };
    }

    private CarrierBooks[] Books(ILookup<string, ExchangeRoute> routes, HashSet<string> served)
    {
        var contracts = _today
            .Where(row => layout.IsMarket && served.Contains(row.Id))
            .Select(row => layout.Section.Shipments[row.Row])
            .ToLookup(shipment => shipment.Owner, shipment => shipment.Price ?? 0);
        var won = outcome.Awards.ToLookup(award => award.Carrier, award => award.Price ?? 0);
        var resold = outcome.Resales.SelectMany(resale => resale.Carriers).ToLookup(share => share.Carrier);
        return [.. layout.Section.Carriers.Select(BooksOf)];

        CarrierBooks BooksOf(ExchangeCarrier carrier, int position)
        {
            var revenue = contracts[carrier.Id].Sum() + won[carrier.Id].Sum();
            var payments = resold[carrier.Id].Sum(share => share.Payment);
            var cost = routes[carrier.Id].Sum(route => route.Cost);
            return new CarrierBooks
            {
                Id = carrier.Id,
                Revenue = revenue,
                Payments = payments,
                Cost = cost,
                Profit = Money.Rounded(revenue + payments - cost) + 0.0,
                Shipments = routes[carrier.Id].Sum(route => route.Stops.Count / 2),
                MarkupShare = layout.IsMarket ? outcome.Bidders[position].MarkupShare : null,
            };
        }
    }

    private IEnumerable<ExchangeRoute> RoutesOf(CarrierDay day, int bidder)
    {
        var fleets = layout.FleetsOf(bidder);
        return day.Routes.Select(route => Describe(route, layout.Section.Fleets[fleets[route.Type]]));
    }

    private ExchangeRoute Describe(LiveRoute route, RetailFleet fleet)
    {
        var (aboard, emptyKm) = (0, 0.0);
        List<ExchangeStop> stops = [];
        foreach (var (position, leg) in route.Legs.Index())
        {
            emptyKm += aboard == 0 ? leg.Km : 0;
            if (leg.Visit is var (job, isPickup))
            {
                aboard += isPickup ? 1 : -1;
                stops.Add(
                    new ExchangeStop
                    {
                        Shipment = layout.Input.Shipments[job.Number].Id,
                        Kind = isPickup ? StopKind.Pickup : StopKind.Delivery,
                        Arrival = leg.Arrival,
                        Start = leg.Start,
                        Departure = route.Legs.ElementAtOrDefault(position + 1)?.Departure ?? leg.End,
                    }
                );
            }
        }

        return new ExchangeRoute
        {
            Carrier = fleet.Owner,
            Fleet = fleet.Id,
            Departure = route.Departure,
            Return = route.Return,
            Km = _hasKm ? route.Km : null,
            EmptyKm = _hasKm ? emptyKm : null,
            Charges = route.Charges,
            Cost = route.Cost,
            Breaks = [.. route.Legs.SelectMany(leg => leg.Breaks)],
            Stops = stops,
        };
    }
}
