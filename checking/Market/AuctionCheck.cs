using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Market;

/// <summary>Replays a priced auction from its logged bids: who may bid, who wins, and what the winner pays.</summary>
internal sealed class AuctionCheck(MarketIndex index, bool[] active, Verdict verdict)
{
    // The firm that has won each node so far.
    private readonly Dictionary<int, int> _winners = [];

    /// <summary>What each company owes to shippers by the rounds so far.</summary>
    public double[] Discounts { get; } = new double[active.Length];

    private bool SellsTours => index.Market.Lots == MarketLots.Tours;

    public void CheckRound(MarketRound round)
    {
        var lawful = round.Bids.Where(bid => IsLawful(bid, round)).ToArray();
        if (SellsTours)
        {
            CheckLots(lawful, $"round {round.Round}");
        }
        else
        {
            foreach (var bids in lawful.ToLookup(bid => bid.Nodes[0]))
            {
                CheckContest([.. bids], $"{bids.Key} in round {round.Round}");
            }
        }

        var claims = round.Claims.SelectMany(claim => claim.Nodes.Select(node => (node, claim.Company)));
        foreach (var (node, company) in claims.Concat(round.Transfers.Select(move => (move.Node, move.To))))
        {
            RequireWon(company, node);
        }
    }

    /// <summary>Where no trade rounds follow, the final tours are those of the auction.</summary>
    public void CheckTours(IEnumerable<CompanyResult> companies)
    {
        foreach (var company in companies)
        {
            foreach (var stop in company.Tours.SelectMany(tour => tour.Stops))
            {
                RequireWon(company.Id, stop.Node);
            }
        }
    }

    private bool IsLawful(MarketBid bid, MarketRound round)
    {
        if (FaultOf(bid) is not { } fault)
        {
            return true;
        }

        verdict.Break("market.auction", $"{bid.Company}'s bid in round {round.Round} {fault}");
        return false;
    }

    private string? FaultOf(MarketBid bid)
    {
        if (index.FindCompany(bid.Company) is not { } company || !active[company])
        {
            return "is by no company in the market";
        }

        if (bid.Nodes is not [_, ..] || (bid.Nodes.Count > 1 && !SellsTours))
        {
            return SellsTours ? "is for no node" : "is not for one node that it knows";
        }

        foreach (var id in bid.Nodes)
        {
            if (index.FindNode(id) is not { } node || !index.Knows(company, node))
            {
                return $"is for {id}, which it does not know";
            }

            if (!IsShared(node) || _winners.ContainsKey(node))
            {
                return $"is for {id}, which no rival knows, or which was won before";
            }
        }

        return bid.Amount >= 0 && bid.Holder is null ? null : "is not a discount of 0 or more to the shipper";
    }

    private void CheckContest(MarketBid[] bids, string name)
    {
        if (bids.DistinctBy(bid => SideOf(bid.Company)).Count() < bids.Length)
        {
            verdict.Break("market.auction", $"one firm or ring bids twice for {name}");
        }

        if (bids.Any(bid => !bid.Won && bid.Price is not null))
        {
            verdict.Break("market.discounts", $"a bid for {name} lost, but has a price");
        }

        if (Array.FindAll(bids, bid => bid.Won) is not [var won] || bids.Any(bid => bid.Amount > won.Amount))
        {
            verdict.Break("market.auction", $"the highest bid for {name} is not its one winner");
            return;
        }

        var bestOther = bids.Max(bid => bid.Won ? 0 : bid.Amount);
        var discount = index.Market.Auction == MarketAuction.FirstPrice ? won.Amount : bestOther;
        Award(won, discount, name);
    }

    private void CheckLots(MarketBid[] bids, string name)
    {
        var wants = bids.SelectMany(bid => bid.Nodes.Select(node => (SideOf(bid.Company), node))).ToList();
        if (wants.Distinct().Count() < wants.Count)
        {
            verdict.Break("market.auction", $"one firm or ring bids twice for a node in {name}");
        }

        if (bids.Any(bid => !bid.Won && bid.Price is not null))
        {
            verdict.Break("market.discounts", $"a bid in {name} lost, but has a price");
        }

        var lots = new LotCheck(bids, name, verdict);
        lots.CheckWinners();
        foreach (var firm in bids.GroupBy(bid => index.FirmOf[index.FindCompany(bid.Company)!.Value]))
        {
            var paidShare = index.Market.Auction == MarketAuction.FirstPrice ? 1 : lots.PaidShare([.. firm]);
            foreach (var won in firm.Where(bid => bid.Won))
            {
                Award(won, paidShare * won.Amount, $"the lot of {won.Nodes[0]} in {name}");
            }
        }
    }

    private void Award(MarketBid won, double discount, string name)
    {
        verdict.Match("market.discounts", $"{won.Company}'s discount for {name}", won.Price ?? double.NaN, discount);
        var company = index.FindCompany(won.Company)!.Value;
        foreach (var node in won.Nodes)
        {
            _winners[index.FindNode(node)!.Value] = index.FirmOf[company];
        }

        Discounts[company] += discount;
    }

    private void RequireWon(string companyId, string nodeId)
    {
        if (
            index.FindCompany(companyId) is { } company
            && index.FindNode(nodeId) is { } node
            && IsShared(node)
            && _winners.GetValueOrDefault(node, -1) != index.FirmOf[company]
        )
        {
            verdict.Break("market.auction", $"{companyId} takes {nodeId}, which a rival knows, without having won it");
        }
    }

    /// <summary>Whether more than one firm in the market knows the node.</summary>
    private bool IsShared(int node) =>
        index
            .CompaniesThatKnow[node]
            .Where(company => active[company])
            .DistinctBy(company => index.FirmOf[company])
            .Count() > 1;

    /// <summary>A company's ring, or else its firm.</summary>
    private (string? Ring, int? Firm) SideOf(string companyId)
    {
        var firm = index.FirmOf[index.FindCompany(companyId)!.Value];
        var ring = index
            .Firms[firm]
            .Select(company => index.Market.Companies[company].Ring)
            .Max(StringComparer.Ordinal);
        return (ring, ring is null ? firm : null);
    }
}
