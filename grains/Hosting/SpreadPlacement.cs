using Orleans.Placement;
using Orleans.Runtime.Placement;

namespace FreightMarket.Grains.Hosting;

/// <summary>
/// Places new grains on the silos in turn, unless the call names a silo, as an experiment does for a whole run.
/// </summary>
[GenerateSerializer]
[Alias("spread-placement")]
[Immutable]
internal sealed class SpreadPlacement : PlacementStrategy;

[AttributeUsage(AttributeTargets.Class)]
internal sealed class SpreadPlacementAttribute() : PlacementAttribute(new SpreadPlacement());

internal sealed class SpreadPlacementDirector : IPlacementDirector
{
    private uint _dealt;

    public Task<SiloAddress> OnAddActivation(
        PlacementStrategy strategy,
        PlacementTarget target,
        IPlacementContext context
    )
    {
        var silos = context.GetCompatibleSilos(target);
        return Task.FromResult(
            IPlacementDirector.GetPlacementHint(target.RequestContextData, silos)
                ?? silos[Interlocked.Increment(ref _dealt) % silos.Length]
        );
    }
}
