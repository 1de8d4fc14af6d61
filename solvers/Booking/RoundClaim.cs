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
