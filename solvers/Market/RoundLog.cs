using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.Solvers.Market;

/// <summary>Writes a round for the result, with the scenario's ids in place of positions.</summary>
internal sealed class RoundLog(MarketInput input)
{
    public string[] Names(IEnumerable<int> nodes) => [.. nodes.Select(node => input.Nodes[node])];

    /// <summary>
    /// The round's transfers, claims and releases follow from each node's holder before and after it.
    /// </summary>
    public MarketRound Round(int round, RoundKind kind, int[] before, int[] after, MarketFigures figures)
    {
        var transfers = new List<NodeTransfer>();
        var claimed = new List<int>();
        var released = new List<int>();
        foreach (var node in Enumerable.Range(0, after.Length).Where(node => before[node] != after[node]))
        {
            if (before[node] == MarketState.Nobody)
            {
                claimed.Add(node);
            }
            else if (after[node] == MarketState.Nobody)
            {
                released.Add(node);
            }
            else
            {
                transfers.Add(
                    new NodeTransfer(input.Nodes[node], input.Companies[before[node]], input.Companies[after[node]])
                );
            }
        }

        var claims = claimed.GroupBy(node => after[node]).OrderBy(nodes => nodes.Key);
        return new MarketRound
        {
            Round = round,
            Kind = kind,
            TotalProfit = figures.Profits.Sum(),
            Price = figures.Price,
            Transfers = transfers,
            Claims = [.. claims.Select(nodes => new NodeClaim(input.Companies[nodes.Key], Names(nodes)))],
            Releases = Names(released),
        };
    }
}
