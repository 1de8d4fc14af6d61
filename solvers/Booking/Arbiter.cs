using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Booking;

/// <summary>
/// Shares out one train or one fleet: the ask that would lose most comes first, whatever the order of the list.
/// </summary>
internal static class Arbiter
{
    public static Ruling Rule(
        IReadOnlyList<ResourceCapacity> stocks,
        IReadOnlyList<ResourceRequest> confirmed,
        IReadOnlyList<ResourceRequest> asks
    )
    {
        var moments = new PeakMoments(
            confirmed.Concat(asks).SelectMany(ask => ask.Needs).Select(need => (need.Start, need.End))
        );
        var settled = new Tally(stocks, moments);
        var granted = new Tally(stocks, moments);
        var asked = new Tally(stocks, moments);
        foreach (var hold in confirmed)
        {
            Array.ForEach([settled, granted, asked], tally => tally.Add(hold, 1));
        }

        List<ClaimKey> winners = [];
        List<ClaimKey> hopeless = [];
        var ranked = asks.OrderByDescending(ask => ask.Tenure == Tenure.Firm)
            .ThenByDescending(ask => ask.Loss)
            .ThenByDescending(ask => ask.Tenure)
            .ThenBy(ask => (ask.Claim.Claimant, ask.Claim.Id));
        foreach (var ask in ranked)
        {
            asked.Add(ask, 1);
            if (granted.Fits(ask))
            {
                granted.Add(ask, 1);
                winners.Add(ask.Claim);
            }
            else if (!settled.Fits(ask))
            {
                hopeless.Add(ask.Claim);
            }
        }

        var shortages = stocks
            .Select(stock => new Shortage(stock, asked.Peak(stock.Kind)))
            .Where(use => use.Asked > use.Stock.Count);
        return new Ruling(winners, hopeless, [.. shortages]);
    }

    private sealed class Tally(IReadOnlyList<ResourceCapacity> stocks, PeakMoments moments)
    {
        private readonly Dictionary<ResourceKind, (int Count, long[] InUse)> _stocks = stocks.ToDictionary(
            stock => stock.Kind,
            stock => (stock.Count, new long[moments.Count])
        );

        public long Peak(ResourceKind kind) => _stocks[kind].InUse.DefaultIfEmpty().Max();

        public void Add(ResourceRequest ask, int sign)
        {
            foreach (var need in ask.Needs)
            {
                foreach (ref var inUse in During(need))
                {
                    inUse += sign * need.Count;
                }
            }
        }

        // The needs of one ask may overlap, so they are tried together.
        public bool Fits(ResourceRequest ask)
        {
            Add(ask, 1);
            var fits = ask.Needs.All(need => !During(need).ContainsAnyExceptInRange(0, _stocks[need.Kind].Count));
            Add(ask, -1);
            return fits;
        }

        private Span<long> During(ResourceNeed need)
        {
            var (first, count) = moments.Within(need.Start, need.End);
            return _stocks[need.Kind].InUse.AsSpan(first, count);
        }
    }
}
