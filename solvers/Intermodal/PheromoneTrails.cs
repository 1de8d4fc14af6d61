using System.Runtime.InteropServices;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>A box set chosen at a stage.</summary>
internal readonly record struct TrailComponent(int Stage, int Boxes20, int Boxes40);

/// <summary>Pheromone, kept between a lower and an upper bound. An unmarked component has the lower bound.</summary>
internal sealed class PheromoneTrails(ColonySettings settings)
{
    public const double LowerBound = 0.02;
    public const double UpperBound = 1;

    private readonly Dictionary<TrailComponent, double> _marked = [];

    public double this[TrailComponent component] => _marked.GetValueOrDefault(component, LowerBound);

    /// <summary>The local update: a trail that an ant has just taken fades, so that the next tries another.</summary>
    public void Walk(IEnumerable<TrailComponent> path)
    {
        foreach (var component in path.Where(_marked.ContainsKey))
        {
            _marked[component] -= settings.LocalDecay * (_marked[component] - LowerBound);
        }
    }

    /// <summary>
    /// The global update: the best plan's trails move towards the upper bound, and all others towards the lower.
    /// </summary>
    public void Reward(IReadOnlySet<TrailComponent> best)
    {
        foreach (var component in best)
        {
            _marked.TryAdd(component, LowerBound);
        }

        foreach (var component in _marked.Keys)
        {
            ref var trail = ref CollectionsMarshal.GetValueRefOrNullRef(_marked, component);
            trail += settings.Evaporation * ((best.Contains(component) ? UpperBound : LowerBound) - trail);
        }
    }
}
