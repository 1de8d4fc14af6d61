using System.Numerics;
using FreightMarket.Model.Market;

namespace FreightMarket.Checking.Market;

/// <summary>Verifies the winners and the second prices of one round in which tours are the lots.</summary>
internal sealed class LotCheck(MarketBid[] bids, string name, Verdict verdict)
{
    /// <summary>The search gives up once it holds this many partial choices, and the verdict notes that.</summary>
    private const int MostChoices = 20_000;

    private bool _gaveUp;

    private IEnumerable<MarketBid> Winners => bids.Where(bid => bid.Won);

    public void CheckWinners()
    {
        var sold = new HashSet<string>();
        if (!Winners.SelectMany(bid => bid.Nodes).ToList().TrueForAll(sold.Add))
        {
            verdict.Break("market.auction", $"two lots that win in {name} share a node");
        }
        else if (bids.Any(bid => !bid.Nodes.Any(sold.Contains)))
        {
            verdict.Break("market.auction", $"a lot loses in {name}, though none of its nodes is sold");
        }
        else if (HighestTotal(bids) is { } highest)
        {
            verdict.Match(
                "market.auction",
                $"the total of the winning bids in {name}",
                Winners.Sum(bid => bid.Amount),
                highest
            );
        }
    }

    /// <summary>What a firm's presence cost the others, as a share of its winning bids.</summary>
    public double PaidShare(MarketBid[] own)
    {
        var won = own.Where(bid => bid.Won).Sum(bid => bid.Amount);
        if (won == 0)
        {
            return 0;
        }

        if (HighestTotal([.. bids.Except(own)]) is { } without)
        {
            return (without - Winners.Except(own).Sum(bid => bid.Amount)) / won;
        }

        var paid = own.Sum(bid => bid.Price ?? 0);
        verdict.AtMost("market.discounts", $"what {own[0].Company} pays in {name}", Math.Abs(paid), won + 0.005);
        return Math.Abs(paid) / won;
    }

    /// <summary>
    /// Takes the bids one at a time, and keeps the best total for each set of later bids that the choices so far rule
    /// out. Each next bid is one that brings few new bids into play, which keeps those sets few.
    /// </summary>
    private double? HighestTotal(MarketBid[] lots)
    {
        var lotsOf = lots.Index()
            .SelectMany(lot => lot.Item.Nodes.Select(node => (node, lot.Index)))
            .ToLookup(pair => pair.node, pair => pair.Index);
        var rivals = Array.ConvertAll(lots, lot => lot.Nodes.SelectMany(node => lotsOf[node]).ToHashSet());
        var waiting = new SortedSet<int>(Enumerable.Range(0, lots.Length));
        var inPlay = new HashSet<int>();
        var totals = new Dictionary<BigInteger, double> { [0] = 0 };
        while (waiting.Count > 0 && !_gaveUp)
        {
            var lot = waiting.MinBy(next =>
                (rivals[next].Count(other => !inPlay.Contains(other)), -rivals[next].Count)
            );
            waiting.Remove(lot);
            inPlay.UnionWith(rivals[lot]);
            var bit = BigInteger.One << lot;
            var ruledOut = rivals[lot]
                .Where(waiting.Contains)
                .Aggregate(BigInteger.Zero, (set, other) => set | (BigInteger.One << other));
            var next = new Dictionary<BigInteger, double>();
            void Keep(BigInteger set, double total) => next[set] = Math.Max(total, next.GetValueOrDefault(set));
            foreach (var (set, total) in totals)
            {
                Keep(set & ~bit, total);
                if ((set & bit).IsZero)
                {
                    Keep(set | ruledOut, total + lots[lot].Amount);
                }
            }

            totals = next;
            if (totals.Count > MostChoices)
            {
                _gaveUp = true;
                verdict.Note(
                    $"market: {name} has too many overlapping lots "
                        + "to prove its winners the best, or its second prices exact"
                );
            }
        }

        return _gaveUp ? null : totals[0];
    }
}
