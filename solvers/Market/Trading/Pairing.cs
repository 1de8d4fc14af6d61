namespace FreightMarket.Solvers.Market.Trading;

/// <summary>Two firms, the lower position first, and how often they have bargained in vain.</summary>
internal sealed record BargainingPair(int First, int Second, int Failures);

/// <summary>
/// Pairs firms to bargain over bundles. It prefers firms that want many of each other's nodes and have failed least.
/// </summary>
internal static class Pairing
{
    // A pair gives up after some failures: more where other rivals keep changing what the two hold, and where free
    // nodes give them more to choose from.
    private const double PatiencePerFirm = 2.5;
    private const double PatienceOfFreeChoice = 40;
    private const double LeastPatience = 5;
    private const double MostPatience = 16;

    /// <summary>Chooses a round's pairs. Each firm is in one pair at most.</summary>
    public static List<BargainingPair> Choose(TradeState trade, int[] holders, Rng rng)
    {
        var failures = FailuresOf(trade.FailedPairs);
        var freeShare = (double)holders.Count(holder => holder == MarketState.Nobody) / holders.Length;
        var otherFirms = trade.Prices.Length - 2;
        var patience = Math.Clamp(
            (PatiencePerFirm * otherFirms) + (PatienceOfFreeChoice * freeShare),
            LeastPatience,
            MostPatience
        );
        var candidates = new List<(BargainingPair Pair, double Promise)>();
        foreach (var (firms, interest) in Interest(trade, holders))
        {
            var pair = new BargainingPair(firms.First, firms.Second, failures.GetValueOrDefault(firms));
            if (pair.Failures < Math.Min(patience, 2 + (3 * interest)))
            {
                candidates.Add((pair, Math.Sqrt(interest) * rng.Uniform(0.7, 1.3) / (1 + pair.Failures)));
            }
        }

        var chosen = new List<BargainingPair>();
        var busy = new HashSet<int>();
        foreach (var (pair, _) in candidates.OrderByDescending(candidate => candidate.Promise))
        {
            if (!busy.Contains(pair.First) && !busy.Contains(pair.Second))
            {
                chosen.Add(pair);
                busy.UnionWith([pair.First, pair.Second]);
            }
        }

        return chosen;
    }

    /// <summary>
    /// Adds a failure to each pair that met in this round. A firm whose plan has changed is worth trying again, so a
    /// third of its pairs' failures are forgiven.
    /// </summary>
    public static BargainingPair[] CountFailures(
        BargainingPair[] before,
        List<BargainingPair> met,
        HashSet<int> changed
    )
    {
        var failures = FailuresOf(before);
        foreach (var pair in met)
        {
            failures[(pair.First, pair.Second)] = pair.Failures + 1;
        }

        var pairs = new List<BargainingPair>();
        foreach (var ((first, second), count) in failures)
        {
            var remembered = changed.Contains(first) || changed.Contains(second) ? count * 2 / 3 : count;
            if (remembered > 0)
            {
                pairs.Add(new BargainingPair(first, second, remembered));
            }
        }

        return [.. pairs];
    }

    private static SortedDictionary<(int First, int Second), int> FailuresOf(BargainingPair[] pairs) =>
        new(pairs.ToDictionary(pair => (pair.First, pair.Second), pair => pair.Failures));

    /// <summary>How much each two firms want each other's nodes. The nodes with the lowest fees count most.</summary>
    private static SortedDictionary<(int First, int Second), double> Interest(TradeState trade, int[] holders)
    {
        var interest = new SortedDictionary<(int First, int Second), double>();
        foreach (var (firm, prices) in trade.Prices.Index())
        {
            foreach (var (rank, want) in (prices?.Wants ?? []).Index())
            {
                var holder = holders[want.Node];
                if (holder != MarketState.Nobody && trade.Prices[holder] is not null)
                {
                    var pair = (Math.Min(firm, holder), Math.Max(firm, holder));
                    interest[pair] = interest.GetValueOrDefault(pair) + (1 / (1 + (rank / 10.0)));
                }
            }
        }

        return interest;
    }
}
