namespace FreightMarket.Model.Retail;

/// <summary>What is done to each arc's length before it counts.</summary>
internal enum Rounding
{
    None,

    /// <summary>To the nearest whole number, as in TSPLIB.</summary>
    Nearest,

    /// <summary>Cut to one decimal, as in the DIMACS challenge.</summary>
    Dimacs,
}

/// <summary>A customer or the depot of a benchmark instance, with its time window.</summary>
internal sealed record InstanceNode(double Demand, double Service, double From, double To);

/// <summary>
/// A public routing benchmark. Its nodes count from 0 in the order of the file, as in a .sol file. Only distance costs.
/// </summary>
internal sealed record Instance
{
    public required InstanceNode[] Nodes { get; init; }

    public int Depot { get; init; }

    public required double Capacity { get; init; }

    /// <summary>Null where the fleet has no limit.</summary>
    public int? Vehicles { get; init; }

    /// <summary>An arc's length and its travel time, before rounding.</summary>
    public required Func<int, int, double> Length { get; init; }

    /// <summary>
    /// The reader sets the rounding under which the best known costs of this kind of file are counted.
    /// </summary>
    public required Rounding Rounding { get; init; }

    public IEnumerable<int> Customers => Enumerable.Range(0, Nodes.Length).Where(node => node != Depot);

    public double Arc(int from, int to) =>
        from == to
            ? 0
            : Rounding switch
            {
                Rounding.Nearest => Math.Floor(Length(from, to) + 0.5),
                Rounding.Dimacs => Math.Floor((10 * Length(from, to)) + 1e-9) / 10,
                _ => Length(from, to),
            };
}
