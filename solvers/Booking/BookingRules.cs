using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Booking;

/// <summary>A claim as it stands in one round.</summary>
internal sealed record RoundClaim(ClaimKey Key, Claim Claim, Tenure Tenure)
{
    /// <summary>What it asks of one fleet or train, at the loss of those needs or of the whole claim.</summary>
    public ResourceRequest RequestFor(IEnumerable<ResourceNeed> needs, bool byWholeClaim)
    {
        ResourceNeed[] asked = [.. needs];
        var loss = byWholeClaim ? Claim.Loss : asked.Max(need => need.Loss ?? Claim.Loss);
        return new ResourceRequest(Key, [.. asked], loss, Tenure);
    }
}

/// <summary>
/// The rules of one round of booking: what each claimant is told, how its claims stand, and whether booking ends.
/// While the bidding is open, a hold lasts one round and can be outbid. After that holds are firm, and each round
/// grants at least the highest new claim, so the rounds end.
/// </summary>
/// <param name="held">By claimant, the claims that were granted in the round before.</param>
internal sealed class BookingRules(int round, IReadOnlyList<IReadOnlyList<Claim>> held)
{
    private const int OpenRounds = 30;

    private readonly HashSet<ClaimKey> _heldKeys =
    [
        .. held.SelectMany((claims, claimant) => claims.Select(claim => new ClaimKey(claimant, claim.Id))),
    ];

    private bool IsOpen => round <= OpenRounds;

    /// <summary>A claimant learns what it holds, and what its rivals hold of the resources that it can use.</summary>
    public BookingCall CallTo(int claimant, Func<ResourceNeed, bool> canUse)
    {
        List<RivalClaim> rivals = [];
        foreach (var claim in held.Where((_, other) => other != claimant).SelectMany(claims => claims))
        {
            var needs = claim.Needs.Where(canUse).ToArray();
            if (needs.Length > 0)
            {
                rivals.Add(new RivalClaim(needs, needs.Max(need => need.Loss ?? claim.Loss)));
            }
        }

        return new BookingCall([.. held[claimant].Select(claim => claim.Id)], [.. rivals], IsOpen);
    }

    /// <summary>The claims of all bids, each with its tenure.</summary>
    public List<RoundClaim> ClaimsOf(IEnumerable<BookingBid> bids)
    {
        List<RoundClaim> claims = [];
        foreach (var (claimant, bid) in bids.Index())
        {
            foreach (var claim in bid.Claims)
            {
                var key = new ClaimKey(claimant, claim.Id);
                claims.Add(new RoundClaim(key, claim, TenureOf(key)));
            }
        }

        return claims;
    }

    /// <summary>True if a closed round refuses claims and grants no new one, so more rounds would not help.</summary>
    public bool IsStuck(IReadOnlyList<RoundClaim> granted, IReadOnlyList<RoundClaim> refused) =>
        !IsOpen && refused.Count > 0 && !AnyIsNew(granted);

    /// <summary>
    /// Booking ends when nothing is refused. In an open round after the first, nothing may have changed either, since a
    /// claimant that has just planned again may have left room for another.
    /// </summary>
    public bool IsLast(IReadOnlyList<RoundClaim> granted, IReadOnlyList<RoundClaim> refused)
    {
        var isUnchanged = !AnyIsNew(granted) && granted.Count == _heldKeys.Count;
        return refused.Count == 0 && (round == 1 || !IsOpen || isUnchanged);
    }

    private static bool AnyIsNew(IEnumerable<RoundClaim> claims) => claims.Any(claim => claim.Tenure == Tenure.New);

    private Tenure TenureOf(ClaimKey key)
    {
        if (!_heldKeys.Contains(key))
        {
            return Tenure.New;
        }

        return IsOpen ? Tenure.Held : Tenure.Firm;
    }
}
