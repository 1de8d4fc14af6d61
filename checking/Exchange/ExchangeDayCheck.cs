using FreightMarket.Model.Exchange;
using FreightMarket.Model.Retail;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Exchange;

/// <summary>Verifies one day of the exchange: its routes, that no shipment is lost, its trades and its books.</summary>
internal sealed class ExchangeDayCheck(ExchangeIndex index, int day, ExchangeResult result, Verdict verdict)
{
    private const string Figure = "exchange.figure";
    private const string Books = "exchange.books";

    private readonly ExchangeSection _section = index.Section;

    /// <summary>The day's shipments, in the order of their rows.</summary>
    private readonly ExchangeShipment[] _today =
    [
        .. index
            .Section.RowsOn(index.Scenario.Seed, day, index.Section.Shipments.Count)
            .Select(row => index.Section.Shipments[row]),
    ];

    public void Run()
    {
        if (!HasKnownIds())
        {
            return;
        }

        var routes = result
            .Routes.GroupBy(route => route.Carrier)
            .SelectMany(own => own.Select((route, at) => new ExchangeRouteCheck(index, route, at + 1, verdict)))
            .ToList();
        routes.ForEach(route => route.Run());
        foreach (var (id, used) in result.Routes.CountBy(route => route.Fleet))
        {
            verdict.AtMost(
                "exchange.vehicles",
                $"the number of routes of fleet {id}",
                used,
                index.Fleets[id].Count ?? used
            );
        }

        var served = CheckService();
        var trades = new ExchangeTradeCheck(index, _today, result, verdict);
        trades.Run();
        CheckFigures(routes, served, CheckBooks(routes, served, trades));
    }

    private bool HasKnownIds()
    {
        HashSet<string> today = [.. _today.Select(shipment => shipment.Id)];
        var moves = result.Resales.SelectMany(resale => resale.Moves).ToList();
        IEnumerable<string> shipments =
        [
            .. result.Routes.SelectMany(route => route.Stops).Select(stop => stop.Shipment),
            .. result.Awards.Select(award => award.Shipment),
            .. result.Unserved.Select(row => row.Shipment),
            .. moves.Select(move => move.Shipment),
        ];
        IEnumerable<string> carriers =
        [
            .. result.Routes.Select(route => route.Carrier),
            .. result.Carriers.Select(books => books.Id),
            .. result.Awards.Select(award => award.Carrier).OfType<string>(),
            .. result.Awards.SelectMany(award => award.Bids).Select(bid => bid.Carrier),
            .. result.Resales.SelectMany(resale => resale.Carriers).Select(share => share.Carrier),
            .. moves.SelectMany(move => new[] { move.From, move.To }),
        ];
        List<string> unknown =
        [
            .. shipments.Where(id => !today.Contains(id)).Select(id => $"{id} is no shipment of day {day}"),
            .. carriers.Where(id => id is null || !index.Carriers.ContainsKey(id)).Select(id => $"{id} is no carrier"),
            .. result
                .Routes.Where(route => index.Fleets.GetValueOrDefault(route.Fleet)?.Owner != route.Carrier)
                .Select(route => $"{route.Fleet} is no fleet of {route.Carrier}"),
        ];
        foreach (var message in unknown.Distinct())
        {
            verdict.Break("exchange.ids", message);
        }

        return unknown.Count == 0;
    }

    /// <summary>Each shipment must be picked up once, or listed as unserved. It returns the served shipments.</summary>
    private HashSet<string> CheckService()
    {
        var pickups = result.Routes.SelectMany(route => route.Stops).Where(stop => stop.Kind == StopKind.Pickup);
        var served = pickups.ToLookup(stop => stop.Shipment);
        var unserved = result.Unserved.ToLookup(row => row.Shipment);
        foreach (var shipment in _today)
        {
            var (picked, listed) = (served[shipment.Id].Count(), unserved[shipment.Id].Count());
            if (picked + listed != 1)
            {
                verdict.Break(
                    "exchange.served",
                    $"{shipment.Id} is picked up {Words.Count(picked, "time")}, "
                        + $"and listed as unserved {Words.Count(listed, "time")}"
                );
            }
        }

        foreach (var row in result.Unserved.Where(row => row.Cause <= UnservedShipmentCause.TooLarge))
        {
            CheckCause(index.Shipments[row.Shipment], row.Cause);
        }

        return [.. served.Select(stops => stops.Key)];
    }

    /// <summary>These two causes depend on no plan, so a single fleet that would do refutes them.</summary>
    private void CheckCause(ExchangeShipment shipment, UnservedShipmentCause cause)
    {
        var isOwnersAlone =
            _section.Rule == ExchangeRule.Market
            && shipment.Owner is not null
            && (!_section.Resale || shipment.Price is null);
        var fit = _section.Fleets.FirstOrDefault(fleet =>
            fleet.Count != 0
            && (!isOwnersAlone || fleet.Owner == shipment.Owner)
            && MayServe(fleet)
            && (cause == UnservedShipmentCause.NoClassAllowed || Holds(fleet))
        );
        if (fit is not null)
        {
            verdict.Break(
                "exchange.cause",
                $"{shipment.Id} is given as {Json.Name(cause)}, but not for fleet {fit.Id}"
            );
        }

        bool MayServe(RetailFleet fleet)
        {
            Site[] sites =
            [
                index.DepotOf(fleet),
                index.Geography.Locate(shipment.Pickup()),
                index.Geography.Locate(shipment.Delivery()),
            ];
            return shipment.Classes?.Contains(fleet.Class) != false
                && !sites.Any(index.Geography.For(fleet.Profile).IsClosed);
        }

        bool Holds(RetailFleet fleet) =>
            shipment.Quantity <= fleet.Capacity && !(shipment.Kg > fleet.MaxKg) && !(shipment.M3 > fleet.MaxM3);
    }

    /// <summary>It returns the carriers' revenue in all.</summary>
    private double CheckBooks(List<ExchangeRouteCheck> routes, HashSet<string> served, ExchangeTradeCheck trades)
    {
        var revenues = served.Select(trades.Earning).ToLookup(earning => earning.Carrier, earning => earning.Amount);
        var payments = result.Resales.SelectMany(resale => resale.Carriers).ToLookup(share => share.Carrier);
        var own = routes.ToLookup(route => route.Route.Carrier);
        if (
            !result
                .Carriers.Select(books => books.Id)
                .Order(StringComparer.Ordinal)
                .SequenceEqual(index.Carriers.Keys.Order(StringComparer.Ordinal))
        )
        {
            verdict.Break(Books, "expected the books of each carrier once");
        }

        foreach (var books in result.Carriers)
        {
            var id = books.Id;
            var (revenue, paid) = (revenues[id].Sum(), payments[id].Sum(share => share.Payment));
            var cost = own[id].Sum(route => route.Cost);
            verdict.Match(Books, $"the revenue of {id}", books.Revenue, revenue);
            verdict.Match(Books, $"the payments of {id}", books.Payments, paid);
            verdict.Match(Books, $"the cost of {id}", books.Cost, cost);
            verdict.Match(Books, $"the profit of {id}", books.Profit, revenue + paid - cost);
            verdict.Match(Books, $"the shipments of {id}", books.Shipments, own[id].Sum(route => route.Pickups));
        }

        return revenues.Sum(carrier => carrier.Sum());
    }

    private void CheckFigures(List<ExchangeRouteCheck> routes, HashSet<string> served, double revenue)
    {
        var routeCost = routes.Sum(route => route.Cost);
        var outsideCost = _today.Where(shipment => !served.Contains(shipment.Id)).Sum(shipment => shipment.Price ?? 0);
        var (km, emptyKm) = (routes.Sum(route => route.Km), routes.Sum(route => route.EmptyKm));
        var shares = routes.AggregateBy(route => route.Route.Carrier, 0.0, (sum, route) => sum + route.Pickups);
        verdict.Match("exchange.cost", "totalCost", result.TotalCost, routeCost + outsideCost);
        verdict.MatchIfGiven("exchange.cost", "routeCost", result.RouteCost, routeCost);
        verdict.MatchIfGiven("exchange.cost", "outsideCost", result.OutsideCost, outsideCost);
        verdict.MatchIfGiven(Books, "shipperSpend", result.ShipperSpend, revenue + outsideCost);
        verdict.MatchIfGiven(Books, "totalProfit", result.TotalProfit, revenue - routeCost);
        verdict.MatchIfGiven(Figure, "meanPrice", result.MeanPrice, result.Awards.Average(award => award.Price));
        verdict.MatchIfGiven(Figure, "km", result.Km, km);
        verdict.MatchIfGiven(Figure, "emptyKm", result.EmptyKm, emptyKm);
        MatchShare("emptyShare", result.EmptyShare, emptyKm / km);
        MatchShare("servedShare", result.ServedShare, (double)served.Count / _today.Length);
        MatchShare("herfindahl", result.Herfindahl, shares.Sum(carried => Math.Pow(carried.Value / served.Count, 2)));

        // Half a cent is too loose for a share, so shares are compared in percent.
        void MatchShare(string name, double? given, double share) =>
            verdict.MatchIfGiven(Figure, $"{name}, in percent,", 100 * given, 100 * share);
    }
}
