using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Booking;

/// <summary>
/// Shares out one train or one fleet. The request that would lose most comes first, whatever the order of the list.
/// </summary>
internal static class Arbiter
{
    public static Ruling Rule(
        IReadOnlyList<ResourceCapacity> capacities,
        IReadOnlyList<ResourceRequest> confirmed,
        IReadOnlyList<ResourceRequest> requests
    )
    {
        var moments = new PeakMoments(
            confirmed.Concat(requests).SelectMany(request => request.Needs).Select(need => (need.Start, need.End))
        );
        var settled = new Tally(capacities, moments);
        var granted = new Tally(capacities, moments);
        var asked = new Tally(capacities, moments);
        foreach (var hold in confirmed)
        {
            settled.Add(hold, 1);
            granted.Add(hold, 1);
            asked.Add(hold, 1);
        }

        List<ClaimKey> winners = [];
        List<ClaimKey> hopeless = [];
        var ranked = requests
            .OrderByDescending(request => request.Tenure == Tenure.Firm)
            .ThenByDescending(request => request.Loss)
            .ThenBy(request => (request.Claim.Claimant, request.Claim.Id));
        foreach (var request in ranked)
        {
            asked.Add(request, 1);
            if (granted.Fits(request))
            {
                granted.Add(request, 1);
                winners.Add(request.Claim);
            }
            else if (!settled.Fits(request))
            {
                hopeless.Add(request.Claim);
            }
        }

        var shortages = capacities
            .Select(capacity => new Shortage(capacity, asked.Peak(capacity.Kind)))
            .Where(use => use.Asked > use.Stock.Count);
        return new Ruling(winners, hopeless, [.. shortages]);
    }

    /// <summary>How much of each capacity some requests use at each peak moment.</summary>
    private sealed class Tally(IReadOnlyList<ResourceCapacity> capacities, PeakMoments moments)
    {
        private readonly Dictionary<ResourceKind, (int Count, long[] InUse)> _capacities = capacities.ToDictionary(
            capacity => capacity.Kind,
            capacity => (capacity.Count, new long[moments.Count])
        );

        public long Peak(ResourceKind kind) => _capacities[kind].InUse.DefaultIfEmpty().Max();

        public void Add(ResourceRequest request, int sign)
        {
            foreach (var need in request.Needs)
            {
                foreach (ref var inUse in During(need))
                {
                    inUse += sign * need.Count;
                }
            }
        }

        // The needs of one request may overlap, so they are tried together.
        public bool Fits(ResourceRequest request)
        {
            Add(request, 1);
            var fits = request.Needs.All(need =>
                !During(need).ContainsAnyExceptInRange(0, _capacities[need.Kind].Count)
            );
            Add(request, -1);
            return fits;
        }

        private Span<long> During(ResourceNeed need)
        {
            var (first, count) = moments.Within(need.Start, need.End);
            return _capacities[need.Kind].InUse.AsSpan(first, count);
        }
    }
}
