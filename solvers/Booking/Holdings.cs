using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Booking;

/// <summary>The claims that each claimant has. Together they fit the trains and fleets.</summary>
internal sealed record Holdings(IReadOnlyList<IReadOnlyList<Claim>> ByClaimant)
{
    public static Holdings Of(int claimants, IEnumerable<RoundClaim> claims)
    {
        var byClaimant = claims.ToLookup(claim => claim.Key.Claimant, claim => claim.Claim);
        return new Holdings([.. Enumerable.Range(0, claimants).Select(claimant => byClaimant[claimant].ToArray())]);
    }

    public IEnumerable<ResourceNeed> Needs() =>
        ByClaimant.SelectMany(claims => claims).SelectMany(claim => claim.Needs);

    public IEnumerable<ClaimKey> Keys() =>
        ByClaimant.SelectMany((claims, claimant) => claims.Select(claim => new ClaimKey(claimant, claim.Id)));

    public int[] IdsOf(int claimant) => [.. ByClaimant[claimant].Select(claim => claim.Id)];

    /// <summary>A claimant learns what it has, and what its rivals have of the resources that it can use.</summary>
    public BookingCall CallTo(int position, Claimant claimant, BookingStep step)
    {
        var fleets = claimant.Fleets.ToHashSet();
        var trains = claimant.Trains.ToHashSet();
        var taken = ByClaimant
            .Where((_, other) => other != position)
            .SelectMany(claims => claims.SelectMany(claim => claim.Needs))
            .Where(need => (need.Kind == ResourceKind.Fleet ? fleets : trains).Contains(need.Resource));
        return new BookingCall(step, IdsOf(position), [.. taken]);
    }

    /// <summary>Each claimant's claims, of which those that it already has are firm.</summary>
    public List<RoundClaim> Rank(IEnumerable<IReadOnlyList<Claim>> asked)
    {
        var held = Keys().ToHashSet();
        List<RoundClaim> ranked = [];
        foreach (var (claimant, claims) in asked.Index())
        {
            foreach (var claim in claims)
            {
                var key = new ClaimKey(claimant, claim.Id);
                ranked.Add(new RoundClaim(key, claim, held.Contains(key) ? Tenure.Firm : Tenure.New));
            }
        }

        return ranked;
    }
}
