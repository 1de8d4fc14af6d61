namespace FreightMarket.Grains.Market;

/// <summary>
/// Chooses who bargains with whom over bundles: those who want most of each other's nodes, and have failed least.
/// </summary>
internal static class Pairing
{
    private const int MostFailures = 16;

    /// <summary>Each company is in one pair at most.</summary>
    public static List<BargainingPair> Choose(TradeState trade, int[] holders, Rng rng)
    {
        var interest = new SortedDictionary<(int First, int Second), double>();
        foreach (var (company, prices) in trade.Prices.Index())
        {
            // Wants are listed from the cheapest on.
            foreach (
                var (rank, want) in (prices?.Wants ?? [])
                    .Index()
                    .Where(row => holders[row.Item.Node] != RoundLog.Nobody)
            )
            {
                var pair = (Math.Min(company, holders[want.Node]), Math.Max(company, holders[want.Node]));
                interest[pair] = interest.GetValueOrDefault(pair) + (1 / (1 + (rank / 10.0)));
            }
        }

        var failures = trade.Talks.ToDictionary(talks => (talks.First, talks.Second), talks => talks.Failures);
        var ranked = interest
            .Select(pair =>
                (
                    Talks: new BargainingPair(pair.Key.First, pair.Key.Second, failures.GetValueOrDefault(pair.Key)),
                    Interest: pair.Value
                )
            )
            .Where(row => row.Talks.Failures < Math.Min(MostFailures, 2 + (2 * row.Interest)))
            .OrderByDescending(row => Math.Sqrt(row.Interest) * rng.Uniform(0.7, 1.3) / (1 + row.Talks.Failures));
        var chosen = new List<BargainingPair>();
        var busy = new HashSet<int>();
        foreach (
            var (talks, _) in ranked.Where(row => !busy.Contains(row.Talks.First) && !busy.Contains(row.Talks.Second))
        )
        {
            chosen.Add(talks);
            busy.UnionWith([talks.First, talks.Second]);
        }

        return chosen;
    }

    /// <summary>
    /// Counts this round's failures. A company whose plan has changed is worth trying again, so a third of its failures
    /// are forgiven.
    /// </summary>
    public static BargainingPair[] Remember(BargainingPair[] before, List<BargainingPair> held, HashSet<int> changed)
    {
        var failures = new SortedDictionary<(int First, int Second), int>(
            before.ToDictionary(talks => (talks.First, talks.Second), talks => talks.Failures)
        );
        held.ForEach(talks => failures[(talks.First, talks.Second)] = talks.Failures + 1);
        return
        [
            .. failures
                .Select(pair => new BargainingPair(pair.Key.First, pair.Key.Second, pair.Value))
                .Select(talks =>
                    changed.Contains(talks.First) || changed.Contains(talks.Second)
                        ? talks with
                        {
                            Failures = talks.Failures * 2 / 3,
                        }
                        : talks
                )
                .Where(talks => talks.Failures > 0),
        ];
    }
}
