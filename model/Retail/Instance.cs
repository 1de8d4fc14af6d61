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

/// <summary>A customer or depot of a benchmark instance, with its time window and when its goods are ready.</summary>
internal sealed record InstanceNode(double Demand, double Service, double From, double To, double Release = 0);

/// <summary>
/// Two nodes that one vehicle serves in this order. The pickup's demand is what it carries between them, and the
/// delivery's demand is the negative of that amount.
/// </summary>
internal readonly record struct InstancePair(int Pickup, int Delivery);

/// <summary>
/// A public routing benchmark. Its nodes count from 0 in the order of the file, as in a .sol file. Time costs nothing.
/// </summary>
internal sealed record Instance
{
    public required InstanceNode[] Nodes { get; init; }

    public int[] Depots { get; init; } = [0];

    /// <summary>If there are any, every customer is in one pair.</summary>
    public InstancePair[] Pairs { get; init; } = [];

    /// <summary>Whether fewer vehicles come before any saving in distance, as in the benchmarks with pairs.</summary>
    public bool CountsVehiclesFirst => Pairs.Length > 0;

    /// <summary>One for each vehicle, or one that stands for all.</summary>
    public required InstanceVehicle[] Fleet { get; init; }

    /// <summary>Null where the fleet has no limit.</summary>
    public int? Vehicles { get; init; }

    /// <summary>The most that a route's arcs and service times may add up to.</summary>
    public double MaxLength { get; init; } = double.PositiveInfinity;

    /// <summary>An arc's length and its travel time, before rounding.</summary>
    public required Func<int, int, double> Length { get; init; }

    /// <summary>
    /// The reader sets the rounding under which the best known costs of this kind of file are counted.
    /// </summary>
    public required Rounding Rounding { get; init; }

    public IEnumerable<int> Customers => Enumerable.Range(0, Nodes.Length).Where(node => !IsDepot(node));

    /// <summary>Whether a solution has a route for each vehicle, empty or not.</summary>
    public bool ListsVehicles => Fleet.Length > 1;

    public InstanceVehicle Vehicle(int number) => Fleet[ListsVehicles ? number : 0];

    public bool IsDepot(int node) => Depots.Contains(node);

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
