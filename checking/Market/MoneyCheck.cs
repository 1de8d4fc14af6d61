using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Market;

/// <summary>
/// Verifies the books: the price of each deal, the payments that follow from them, the discounts, net profits and
/// welfare. The profits themselves are the <see cref="FigureCheck"/>'s.
/// </summary>
internal sealed class MoneyCheck(MarketIndex index, bool[] active, MarketResult result, Verdict verdict)
{
    // What each company has received by the deals in the rounds, less what it has paid.
    private readonly double[] _payments = new double[index.Market.Companies.Count];

    /// <summary>A result may have no books at all. One that has any of their fields needs every one.</summary>
    public static bool AppliesTo(MarketResult result) =>
        result is not { Discounts: null, ShipperSurplus: null, Welfare: null }
        || result.Companies.Any(company => company is not { Payments: null, Discounts: null, NetProfit: null })
        || result.Rounds.Any(round => round.Bids.Any(bid => bid.Price is not null));

    public void Run()
    {
        if (!AppliesTo(result) && !index.Market.HasPricedAuction() && index.Market.Days == 1)
        {
            verdict.Note("market: the result has no payments, net profits or welfare, so there are no books to verify");
            return;
        }

        var auction = new AuctionCheck(index, active, verdict);
        foreach (var round in result.Rounds)
        {
            if (round.Kind == RoundKind.Auction && index.Market.HasPricedAuction())
            {
                auction.CheckRound(round);
            }
            else
            {
                CheckRound(round);
            }
        }

        if (index.Market.HasPricedAuction() && !index.Market.Rule.HasTradeRounds())
        {
            auction.CheckTours(result.Companies);
        }

        foreach (var company in result.Companies)
        {
            CheckCompany(company, auction.Discounts);
        }

        var received = result.Companies.Sum(company => Math.Max(0, company.Payments ?? 0));
        var paid = result.Companies.Sum(company => Math.Max(0, -company.Payments ?? 0));
        verdict.Match("market.payments-sum", "what the companies receive, which they must also pay,", received, paid);
        CheckWelfare(auction.Discounts.Sum());
    }

    private void CheckRound(MarketRound round)
    {
        var paidFor = new HashSet<(string Node, int? From, int? To)>();
        foreach (var bid in round.Bids)
        {
            var name = $"{bid.Company}'s bid in round {round.Round}";
            var buyer = FirmOf(bid.Company);
            var seller = FirmOf(bid.Holder);
            if (!bid.Won)
            {
                if (bid.Price is not null)
                {
                    verdict.Break("market.deal-price", $"{name} lost, but has a price");
                }
            }
            else if (bid.Holder is null)
            {
                Require("market.deal-price", $"the price of {name}, which has no holder,", bid.Price, 0);
            }
            else if (buyer is not null && seller is not null && buyer != seller)
            {
                CheckDeal(bid, name);
                paidFor.UnionWith((bid.Nodes ?? []).Select(node => (node, seller, buyer)));
                paidFor.UnionWith((bid.Gives ?? []).Select(node => (node, buyer, seller)));
                CheckHandover(round, bid, name);
            }
            else
            {
                verdict.Break("market.deal", $"{name} won from {bid.Holder}, but they are not two firms of the market");
            }
        }

        // In an auction and under the planner, nodes change hands unpaid.
        foreach (var (node, from, to) in round.Kind == RoundKind.Trade ? round.Transfers : [])
        {
            if (FirmOf(from) != FirmOf(to) && !paidFor.Contains((node, FirmOf(from), FirmOf(to))))
            {
                verdict.Break("market.deal", $"round {round.Round} moves {node} from {from} to {to} by no deal");
            }
        }
    }

    private void CheckDeal(MarketBid bid, string name)
    {
        if (bid.Ask is not { } ask)
        {
            verdict.Break("market.deal", $"{name} won from {bid.Holder}, but has no ask");
            return;
        }

        if (!(bid.Amount > ask))
        {
            verdict.Break("market.deal", $"{name} won with {bid.Amount:0.####}, but the ask is {ask:0.####}");
        }

        var price = ask + (index.Market.SellerShare * (bid.Amount - ask));
        Require("market.deal-price", $"the price of {name}", bid.Price, price);
        _payments[index.FindCompany(bid.Company)!.Value] -= price;
        _payments[index.FindCompany(bid.Holder)!.Value] += price;
    }

    /// <summary>The bidder must get the nodes that it pays for.</summary>
    private void CheckHandover(MarketRound round, MarketBid bid, string name)
    {
        var received = round
            .Transfers.Where(move => FirmOf(move.From) == FirmOf(bid.Holder) && FirmOf(move.To) == FirmOf(bid.Company))
            .Select(move => move.Node);
        foreach (var node in (bid.Nodes ?? []).Except(received))
        {
            verdict.Break("market.deal", $"{name} won {node}, but the round does not move it from {bid.Holder}");
        }
    }

    private void CheckCompany(CompanyResult row, double[] discounts)
    {
        var company = index.FindCompany(row.Id)!.Value;
        var net =
            row.Profit + _payments[company] - discounts[company] - index.Market.Companies[company].FixedCostPerDay;
        Require("market.payments", $"the sum of {row.Id}'s payments", row.Payments, _payments[company]);
        Require("market.discounts", $"the sum of {row.Id}'s discounts", row.Discounts, discounts[company]);
        Require("market.net-profit", $"{row.Id}'s net profit", row.NetProfit, net);
    }

    private void CheckWelfare(double discounts)
    {
        var quantity = result.Companies.SelectMany(company => company.Tours).Sum(tour => tour.Quantity());

        // The triangle between the demand curve and the price.
        var surplus = index.Market.PriceSlope * quantity * quantity / 2;
        Require("market.discounts", "the sum of all discounts", result.Discounts, discounts);
        Require("market.shipper-surplus", "the shippers' surplus", result.ShipperSurplus, surplus + discounts);
        Require("market.welfare", "the welfare", result.Welfare, result.TotalProfit + surplus);

        // Results of the first release have none of the following figures.
        var netWelfare = result.TotalProfit + surplus - index.Market.Companies.Sum(company => company.FixedCostPerDay);
        verdict.MatchIfGiven("market.net-welfare", "the net welfare", result.NetWelfare, netWelfare);
        verdict.MatchIfGiven(
            "market.net-price",
            "the net price",
            result.NetPrice,
            result.Price - (discounts / quantity)
        );
        verdict.MatchIfGiven(
            "market.discounts-unserved",
            "the sum of discounts for unserved nodes",
            result.DiscountsUnserved,
            DiscountsUnserved()
        );
    }

    private double DiscountsUnserved()
    {
        var unserved = result.Unserved.Select(row => row.Node).ToHashSet();
        var parts =
            from round in result.Rounds
            where round.Kind == RoundKind.Auction
            from bid in round.Bids
            from node in bid.Nodes ?? []
            where unserved.Contains(node)
            select bid.Price / bid.Nodes!.Count ?? 0;
        return parts.Sum();
    }

    private void Require(string rule, string what, double? reported, double recomputed)
    {
        if (reported is { } given)
        {
            verdict.Match(rule, what, given, recomputed);
        }
        else
        {
            verdict.Break(rule, $"{what} is not given, though other figures of the books are");
        }
    }

    private int? FirmOf(string? id) => index.FindCompany(id) is { } company ? index.FirmOf[company] : null;
}
