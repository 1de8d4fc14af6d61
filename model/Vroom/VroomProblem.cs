namespace FreightMarket.Model.Vroom;

/// <summary>
/// A problem in the JSON of VROOM, an open routing engine. Times are whole seconds, and distances are whole metres.
/// </summary>
/// <param name="Tasks">The jobs, and then each shipment's pickup followed by its delivery.</param>
/// <param name="Measures">The length of every capacity and amount.</param>
internal sealed record VroomProblem(VroomTask[] Tasks, VroomVehicle[] Vehicles, int Measures)
{
    public const int MostMeasures = 4;

    /// <summary>Whether an answer reports distances.</summary>
    public bool HasDistances => Vehicles.All(vehicle => vehicle.Profile.Distances is not null);

    /// <summary>Whether anything has a window or a break. VROOM rounds costs in another way if so.</summary>
    public bool HasWindows { get; } =
        Tasks.Any(task => task.Windows[0] != VroomWindow.Always)
        || Vehicles.Any(vehicle => vehicle.Window != VroomWindow.Always || vehicle.Breaks.Length > 0);
}

/// <summary>The kinds of step in a route. A job, a pickup and a delivery are tasks.</summary>
internal enum VroomStepType
{
    Start,
    Job,
    Pickup,
    Delivery,
    Break,
    End,
}

/// <summary>A row and column of the matrices, with the coordinates that the answer repeats.</summary>
internal sealed record VroomPlace(int Index, double[]? Coordinates);

/// <summary>The period in which a task or a break may start, or in which a vehicle works.</summary>
internal readonly record struct VroomWindow(long From, long To)
{
    public static readonly VroomWindow Always = new(0, uint.MaxValue);
}

/// <summary>A job, or one end of a shipment. Its id is unique among the tasks of its type.</summary>
internal sealed record VroomTask
{
    public required VroomStepType Type { get; init; }

    public required ulong Id { get; init; }

    public string? Description { get; init; }

    public required VroomPlace Place { get; init; }

    public required long Service { get; init; }

    /// <summary>What is unloaded. A job's delivery is on board from the start of the route.</summary>
    public required long[] Delivery { get; init; }

    /// <summary>What is loaded. A job's pickup stays on board until the end of the route.</summary>
    public required long[] Pickup { get; init; }

    /// <summary>A vehicle needs all of them.</summary>
    public required long[] Skills { get; init; }

    /// <summary>They are in order, and do not overlap.</summary>
    public required VroomWindow[] Windows { get; init; }
}

/// <summary>A pause that a vehicle must take if it is used. It may fall during a drive.</summary>
internal sealed record VroomBreak(ulong Id, string? Description, long Service, VroomWindow[] Windows);

/// <summary>The matrices of one kind of vehicle.</summary>
internal sealed record VroomProfile(string Name, uint[][] Durations, uint[][]? Distances, uint[][]? Costs)
{
    /// <summary>The number of places that all of its matrices cover.</summary>
    public int Size =>
        Math.Min(Durations.Length, Math.Min((Distances ?? Durations).Length, (Costs ?? Durations).Length));
}

/// <summary>A vehicle, which drives at most one route.</summary>
internal sealed record VroomVehicle
{
    public const long UsualCostPerHour = 3_600;

    public required ulong Id { get; init; }

    public string? Description { get; init; }

    public required VroomProfile Profile { get; init; }

    /// <summary>Null if the route starts at its first task.</summary>
    public required VroomPlace? Start { get; init; }

    /// <summary>Null if the route ends at its last task.</summary>
    public required VroomPlace? End { get; init; }

    public required long[] Capacity { get; init; }

    public required long[] Skills { get; init; }

    public required VroomWindow Window { get; init; }

    /// <summary>In the order in which they must be taken, which is the order of their first windows.</summary>
    public required VroomBreak[] Breaks { get; init; }

    public required long FixedCost { get; init; }

    /// <summary>For each hour of driving. A profile's matrix of costs takes the place of both rates.</summary>
    public required long CostPerHour { get; init; }

    public required long CostPerKm { get; init; }

    public required double SpeedFactor { get; init; }

    public required long? MaxDistance { get; init; }

    /// <summary>The hundredths of a second that it takes for each second of the matrix, as VROOM rounds them.</summary>
    public long Pace => (long)Math.Round(1 / SpeedFactor * 100, MidpointRounding.AwayFromZero);

    /// <summary>What an hour of the matrix costs, in hundredths, as VROOM rounds them.</summary>
    public long CostPerMatrixHour =>
        (long)Math.Round(1 / SpeedFactor * 100 * CostPerHour, MidpointRounding.AwayFromZero);
}
