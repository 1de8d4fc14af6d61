using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Retail;
using FreightMarket.Solvers.Routing;

namespace FreightMarket.Engine.Retail;

/// <summary>
/// A retailer that collects its own goods, or a carrier that supplies shops. It routes its own stops.
/// </summary>
internal sealed class OwnerActor(OwnerSlice slice) : IActor<Nothing>
{
    public const string RetailerKindName = "retailer";
    public const string CarrierKindName = "retail-carrier";

    public static readonly ActorKind<OwnerSlice, Nothing> Retailer = new(RetailerKindName, slice => new OwnerActor(
        slice
    ));

    public static readonly ActorKind<OwnerSlice, Nothing> Carrier = Retailer with { Name = CarrierKindName };

    public ActorStep<Nothing> StepFor(IActorCall request, Turn turn, Nothing? state) =>
        new("retail.route", cancellation => (null, Solve(cancellation)));

    /// <summary>The matrix of a slice's roads is kept only during the solve, to save memory.</summary>
    private OwnerPlan Solve(CancellationToken cancellation)
    {
        // Only fleets pay by the km, or have a range.
        Array.ForEach(slice.Travel.Tables, table => table.Roads?.Matrix(withoutKm: !slice.Section.HasFleets));
        var plan = RoutingSolver.Solve(slice, cancellation);
        Array.ForEach(slice.Travel.Tables, table => table.Roads?.Forget());
        return plan;
    }
}

internal sealed record RouteCall : IActorCall<OwnerPlan>;
