namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>A place for a job, and what it adds to the priced cost.</summary>
/// <param name="Type">The type that the route then has.</param>
/// <param name="Leg">The leg that takes the job's first stop.</param>
/// <param name="SecondLeg">The leg that takes a pair's second stop.</param>
internal readonly record struct Insertion(
    double Cost,
    int Route,
    int Type,
    int Leg,
    int SecondLeg = 0,
    NewReload Reload = NewReload.None
);

/// <summary>Where an insertion adds a reload beside its stop.</summary>
internal enum NewReload
{
    None,
    Before,
    After,
}
