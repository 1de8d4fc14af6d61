namespace FreightMarket.Solvers.Truckload;

/// <summary>
/// A feasible trip: a column of the model. Two are equal if they have the same fleet and the same lanes in order.
/// </summary>
/// <param name="Rows">
/// The rows of its <see cref="TripModel"/> that it takes one from, ascending; a repeated lane is there again.
/// </param>
internal sealed record ContinuousMove(int Fleet, int[] Lanes, double Cost, double Departure, double Return, int[] Rows)
{
    /// <summary>Of trips that take the same rows, only the cheapest matters.</summary>
    public static readonly IEqualityComparer<ContinuousMove> SameRows = EqualityComparer<ContinuousMove>.Create(
        (one, other) => one!.Rows.AsSpan().SequenceEqual(other!.Rows),
        move => Hash(0, move.Rows)
    );

    public bool Equals(ContinuousMove? other) => Fleet == other?.Fleet && Lanes.AsSpan().SequenceEqual(other.Lanes);

    public override int GetHashCode() => Hash(Fleet, Lanes);

    public double ReducedCost(double[] prices)
    {
        var reduced = Cost;
        foreach (var row in Rows)
        {
            reduced -= prices[row];
        }

        return reduced;
    }

    /// <summary>How many trucks can make it with what is left of each row.</summary>
    public int Fits(int[] left)
    {
        var fits = int.MaxValue;
        var times = 0;
        for (var index = 0; index < Rows.Length; index++)
        {
            times = index > 0 && Rows[index] == Rows[index - 1] ? times + 1 : 1;
            fits = Math.Min(fits, left[Rows[index]] / times);
        }

        return fits;
    }

    private static int Hash(int start, int[] numbers) =>
        numbers.Aggregate(start, (hash, number) => unchecked((hash * 1_000_003) + number));
}
