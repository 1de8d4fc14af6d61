using System.Diagnostics;
using FreightMarket.Model.Booking;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.Engine.Booking;

/// <summary>
/// The only record of who holds one fleet's vehicles or one train's slots. Nothing is used without its grant.
/// <see cref="Arbiter"/> decides who gets the grant.
/// </summary>
internal sealed class LedgerActor(LedgerInput input) : IActor<Holds>
{
    public const string FleetKindName = "fleet";
    public const string TrainKindName = "train-slots";

    public static readonly ActorKind<LedgerInput, Holds> Fleet = new(FleetKindName, input => new LedgerActor(input));

    public static readonly ActorKind<LedgerInput, Holds> Train = Fleet with { Name = TrainKindName };

    public ActorStep<Holds> StepFor(IActorCall request, Turn turn, Holds? state) =>
        request switch
        {
            GrantCall call => new("booking.grant", _ => Grant(call.StartsRound ? [] : state?.Confirmed ?? [], call)),
            ConfirmCall call => new(Label: null, _ => (Confirm(state ?? new([], []), call), Nothing.Value)),
            _ => throw new UnreachableException(),
        };

    private static Holds Confirm(Holds holds, ConfirmCall call)
    {
        ResourceRequest[] confirmed = [.. holds.Unconfirmed.IntersectBy(call.Claims, request => request.Claim)];
        return confirmed.Length == call.Claims.Count
            ? new Holds([.. holds.Confirmed, .. confirmed], [])
            : throw new RunFailedException("a ledger was asked to confirm a claim that it has not granted");
    }

    private (Holds, Ruling) Grant(IReadOnlyList<ResourceRequest> confirmed, GrantCall call)
    {
        var ruling = Arbiter.Rule(input.Stocks, confirmed, call.Requests);
        return (new Holds(confirmed, [.. call.Requests.IntersectBy(ruling.Granted, request => request.Claim)]), ruling);
    }
}

/// <summary>What a ledger shares out: a fleet's vehicles, or a train's slots of each size.</summary>
internal sealed record LedgerInput(IReadOnlyList<ResourceCapacity> Stocks);

/// <summary>Asks a ledger to hold as many of the requests as fit, in falling order of their loss.</summary>
/// <param name="StartsRound">A round's first requests include all that is kept, so they replace the old holds.</param>
internal sealed record GrantCall(IReadOnlyList<ResourceRequest> Requests, bool StartsRound) : IActorCall<Ruling>;

/// <summary>Confirms the claims that every ledger concerned has granted, and drops other unconfirmed holds.</summary>
internal sealed record ConfirmCall(IReadOnlyList<ClaimKey> Claims) : IActorCall<Nothing>;

/// <summary>A ledger's state: the requests that it has granted, confirmed or not yet.</summary>
internal sealed record Holds(IReadOnlyList<ResourceRequest> Confirmed, IReadOnlyList<ResourceRequest> Unconfirmed);
