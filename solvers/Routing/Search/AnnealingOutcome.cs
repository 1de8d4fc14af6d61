namespace FreightMarket.Solvers.Routing.Search;

/// <summary>
/// The best plan that an annealing met, the last one within the rules, and the penalties that it ended with.
/// </summary>
internal sealed record AnnealingOutcome(RoutePlan Best, RoutePlan Last, Penalties Penalties);
