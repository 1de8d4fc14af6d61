namespace FreightMarket.Solvers.Routing.Search;

/// <summary>What the search pays for a unit of load over the capacity, and for a unit of lateness.</summary>
internal readonly record struct Penalties(double Overload, double Warp)
{
    public static readonly Penalties Forbidding = new(double.PositiveInfinity, double.PositiveInfinity);

    public static Penalties Mean(IReadOnlyList<Penalties> all) =>
        new(Math.Exp(all.Average(one => Math.Log(one.Overload))), Math.Exp(all.Average(one => Math.Log(one.Warp))));
}
