using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market.Auctions;

/// <summary>
/// Asks users' programs for the bids of one round, and keeps their records in <paramref name="bidders"/>.
/// </summary>
internal sealed class Consulting(MarketRounds market, BidderRecord[] bidders, int round)
{
    private MarketInput Input => market.Input;

    /// <summary>A firm with a program has tendered its values. They are replaced by what the program bids.</summary>
    public async Task<List<FirmBid>> Replace(List<FirmBid> bids)
    {
        var offers = bids.Where(HasAgent).ToLookup(bid => bid.Firm, bid => bid.Bid);
        if (offers.Count == 0)
        {
            return bids;
        }

        var answers = await market.Firms.Consult(round, [.. offers.Select(Question)]);
        var replaced = bids.FindAll(bid => !HasAgent(bid));
        foreach (var (values, answer) in offers.Zip(answers))
        {
            Record(values.Key, values.Sum(value => value.Amount), answer.Amounts.Sum() ?? 0);
            foreach (var (value, amount) in values.Zip(answer.Amounts).Where(node => node.Second is not null))
            {
                replaced.Add(new FirmBid(values.Key, new NodeBid(value.Node, amount!.Value)));
            }
        }

        return replaced;
    }

    private bool HasAgent(FirmBid bid) => Input.Firms[bid.Firm].Agent is not null;

    private AgentQuestion Question(IGrouping<int, NodeBid> values)
    {
        var company = Input.Firms[values.Key].Agent!;
        var day = Input.Roster.Day;

        // Not the run's own seed, from which a program could work out its rivals' draws.
        var seed = new Rng(Input.Seed, $"market/agent/{round}/{company}", day).Next(int.MaxValue);
        AgentNode[] nodes = [.. values.Select(value => new AgentNode(Input.Nodes[value.Node], value.Amount))];
        return new AgentQuestion(day, round, company, seed, nodes, bidders[values.Key].UntoldToAgent);
    }

    /// <summary>A program's bid share is its bids over its values, on the last day on which it had any.</summary>
    private void Record(int firm, double values, double amounts)
    {
        var bidder = bidders[firm];
        values += bidder.AgentValues;
        amounts += bidder.AgentAmounts;
        bidders[firm] = bidder with
        {
            UntoldToAgent = [],
            AgentValues = values,
            AgentAmounts = amounts,
            BidShare = values > 0 ? Numbers.Tidy(amounts / values) : bidder.BidShare,
        };
    }
}
