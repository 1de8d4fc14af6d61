using FreightMarket.Model.Market;

namespace FreightMarket.Reports.Market;

/// <summary>The market's CSV files. Their columns are named as the fields of result.json.</summary>
internal sealed class MarketTables(MarketResult market)
{
    /// <summary>The days before the last whose bids and tours are listed. They are read anew for each file.</summary>
    public IEnumerable<KeptDay> EarlierDays { get; init; } = [];

    private IEnumerable<KeptDay> Days => EarlierDays.Append(KeptDay.Of(Math.Max(1, market.Days.Count), market));

    private IEnumerable<(int Day, string Company, int Number, MarketTour Tour)> Tours =>
        from day in Days
        from company in day.Companies
        from tour in company.Tours.Index()
        select (day.Day, company.Id, tour.Index + 1, tour.Item);

    public IEnumerable<Table> All() =>
        [Companies(), Firms(), TourTable(), Stops(), Bids(), Rounds(), Transfers(), Unserved(), Whole()];

    public Table Unserved() =>
        Table.Of("market-unserved", market.Unserved, ("node", row => row.Node), ("reason", row => row.Reason));

    /// <summary>One row, with the figures of the whole market.</summary>
    private Table Whole() =>
        Table.Of(
            "market-summary",
            [market],
            ("totalProfit", row => row.TotalProfit),
            ("price", row => row.Price),
            ("quantity", row => row.Quantity),
            ("discounts", row => row.Discounts),
            ("shipperSurplus", row => row.ShipperSurplus),
            ("welfare", row => row.Welfare),
            ("herfindahl", row => row.Herfindahl),
            ("equilibrium", row => row.Equilibrium),
            ("netWelfare", row => row.NetWelfare),
            ("netPrice", row => row.NetPrice),
            ("discountsUnserved", row => row.DiscountsUnserved),
            ("upperBound", row => row.UpperBound),
            ("gap", row => row.Gap)
        );

    private Table Companies() =>
        Table.Of(
            "market-companies",
            market.Companies,
            ("company", row => row.Id),
            ("profit", row => row.Profit),
            ("quantity", row => row.Quantity),
            ("share", row => row.Share),
            ("tours", row => row.Tours.Count),
            ("stops", row => row.Tours.Sum(tour => tour.Stops.Count)),
            ("profitPerTour", row => row.ProfitPerTour),
            ("profitPerHour", row => row.ProfitPerHour),
            ("km", row => row.Km),
            ("emptyKm", row => row.EmptyKm),
            ("emptyShare", row => row.EmptyShare),
            ("largestGain", row => row.LargestGain),
            ("mipUpperBound", row => row.Mip?.UpperBound),
            ("mipBudgetEnded", row => row.Mip?.BudgetEnded),
            ("bestReply", row => row.BestReply?.Profit),
            ("bestReplyUpperBound", row => row.BestReply?.UpperBound),
            ("payments", row => row.Payments),
            ("discounts", row => row.Discounts),
            ("netProfit", row => row.NetProfit)
        );

    private Table Firms() =>
        Table.Of(
            "market-firms",
            market.Firms ?? [],
            ("firm", row => row.Id),
            ("companies", row => row.Companies),
            ("strategy", row => row.Strategy),
            ("profit", row => row.Profit),
            ("payments", row => row.Payments),
            ("discounts", row => row.Discounts),
            ("netProfit", row => row.NetProfit),
            ("quantity", row => row.Quantity),
            ("share", row => row.Share),
            ("km", row => row.Km),
            ("emptyKm", row => row.EmptyKm)
        );

    private Table TourTable() =>
        Table.Of(
            "market-tours",
            Tours,
            ("company", row => row.Company),
            ("tour", row => row.Number),
            ("stops", row => row.Tour.Stops.Count),
            ("quantity", row => row.Tour.Quantity()),
            ("minutes", row => row.Tour.Minutes),
            ("km", row => row.Tour.Km),
            ("emptyKm", row => row.Tour.EmptyKm),
            ("charges", row => row.Tour.Charges),
            ("profit", row => row.Tour.Profit),
            ("day", row => row.Day)
        );

    private Table Stops() =>
        Table.Of(
            "market-stops",
            Tours.SelectMany(row =>
                row.Tour.Stops.Zip(Loads(row.Tour))
                    .Select((stop, index) => (Of: row, Number: index + 1, Stop: stop.First, Load: stop.Second))
            ),
            ("company", row => row.Of.Company),
            ("tour", row => row.Of.Number),
            ("stop", row => row.Number),
            ("node", row => row.Stop.Node),
            ("delivery", row => row.Stop.Delivery),
            ("pickup", row => row.Stop.Pickup),
            ("load", row => row.Load),
            ("day", row => row.Of.Day)
        );

    private static IEnumerable<double> Loads(MarketTour tour)
    {
        var load = 0.0;
        foreach (var stop in tour.Stops)
        {
            load += stop.Pickup - stop.Delivery;
            yield return Math.Max(0, Math.Round(load, 8));
        }
    }

    private Table Bids() =>
        Table.Of(
            "market-bids",
            from day in Days
            from round in day.Rounds
            from bid in round.Bids
            select (day.Day, round.Round, round.Kind, Bid: bid),
            ("round", row => row.Round),
            ("kind", row => row.Kind),
            ("company", row => row.Bid.Company),
            ("holder", row => row.Bid.Holder),
            ("nodes", row => row.Bid.Nodes),
            ("gives", row => row.Bid.Gives),
            ("amount", row => row.Bid.Amount),
            ("ask", row => row.Bid.Ask),
            ("won", row => row.Bid.Won),
            ("price", row => row.Bid.Price),
            ("value", row => row.Bid.Value),
            ("cutFrom", row => row.Bid.CutFrom),
            ("day", row => row.Day)
        );

    private Table Rounds() =>
        Table.Of(
            "market-rounds",
            market.Rounds,
            ("round", row => row.Round),
            ("kind", row => row.Kind),
            ("totalProfit", row => row.TotalProfit),
            ("price", row => row.Price),
            ("contested", row => row.Contested),
            ("bids", row => row.Bids.Count),
            ("transfers", row => row.Transfers.Count),
            ("claims", row => row.Claims.Sum(claim => claim.Nodes.Count)),
            ("releases", row => row.Releases.Count),
            ("largestGain", row => row.LargestGain)
        );

    private Table Transfers() =>
        Table.Of(
            "market-transfers",
            Moves(),
            ("round", row => row.Round),
            ("node", row => row.Node),
            ("from", row => row.From),
            ("to", row => row.To)
        );

    /// <summary>Every change of holder: a claim has no giver, and a release no taker.</summary>
    private IEnumerable<(int Round, string Node, string? From, string? To)> Moves()
    {
        var holders = new Dictionary<string, string?>();
        foreach (var round in market.Rounds)
        {
            var takers = round
                .Releases.Select(node => (node, (string?)null))
                .Concat(round.Claims.SelectMany(claim => claim.Nodes.Select(node => (node, (string?)claim.Company))))
                .Concat(round.Transfers.Select(transfer => (transfer.Node, (string?)transfer.To)));
            foreach (var (node, taker) in takers)
            {
                yield return (round.Round, node, holders.GetValueOrDefault(node), taker);
                holders[node] = taker;
            }
        }
    }
}
