using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Auctions;

namespace FreightMarket.Engine.Market;

/// <summary>
/// Turns one round's tenders into questions for users' programs, and the answers into bids. A firm with a program has
/// tendered its values, and the program's bids replace them. The programs' records are kept in the bidders' array.
/// </summary>
internal sealed class Consulting(MarketInput input, BidderRecord[] bidders, int round, List<FirmBid> tendered)
{
    private ILookup<int, LotBid> Offers => field ??= tendered.Where(HasAgent).ToLookup(bid => bid.Firm, bid => bid.Bid);

    public AgentQuestion[] Questions() => [.. Offers.Select(Question)];

    public List<FirmBid> Bids(AgentBids[] answers)
    {
        var bids = tendered.FindAll(bid => !HasAgent(bid));
        foreach (var (values, answer) in Offers.Zip(answers))
        {
            Record(values.Key, values.Sum(value => value.Amount), answer.Amounts.Sum() ?? 0);
            foreach (var (value, amount) in values.Zip(answer.Amounts).Where(node => node.Second is not null))
            {
                bids.Add(new FirmBid(values.Key, value with { Amount = amount!.Value }));
            }
        }

        return bids;
    }

    private bool HasAgent(FirmBid bid) => input.Firms[bid.Firm].Agent is not null;

    private AgentQuestion Question(IGrouping<int, LotBid> values)
    {
        var company = input.Firms[values.Key].Agent!;
        var day = input.Roster.Day;

        // A program is not told the run's seed, from which it could work out its rivals' draws.
        var seed = new Rng(input.Seed, $"market/agent/{round}/{company}", day).Next(int.MaxValue);
        AgentNode[] nodes = [.. values.Select(value => new AgentNode(input.Nodes[value.First()], value.Amount))];
        var lots = values.Zip(nodes, (lot, offer) =>
            new AgentLot(offer.Node, Array.ConvertAll(lot.Stops, node => input.Nodes[node]), offer.Value)
        );
        return new AgentQuestion(day, round, company, seed, nodes, bidders[values.Key].PendingAgentOutcomes)
        {
            Lots = input.Lots == MarketLots.Tours ? [.. lots] : null,
        };
    }

    /// <summary>A program's bid share is its bids over its values, on the last day that had any values.</summary>
    private void Record(int firm, double values, double amounts)
    {
        var bidder = bidders[firm];
        values += bidder.AgentValues;
        amounts += bidder.AgentAmounts;
        bidders[firm] = bidder with
        {
            PendingAgentOutcomes = [],
            AgentValues = values,
            AgentAmounts = amounts,
            BidShare = values > 0 ? Numbers.Tidy(amounts / values) : bidder.BidShare,
        };
    }
}
