namespace FreightMarket.Solvers.Routing.Plain;

/// <summary>A stop in whole units. <paramref name="Site"/> is its number in the <see cref="RoutingProblem"/>.</summary>
internal readonly record struct ScaledStop(
    int Site,
    long Quantity,
    int Operation,
    int From,
    int To,
    double OperationCost
);
