using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>A <see cref="VehicleType"/> in the search's own sites, with the drives among them.</summary>
internal sealed class SearchType
{
    /// <summary>A route may pass a limit of time by this much, which is the rounding of sums.</summary>
    public const double Noise = Limits.Slack / 10;

    private SearchType(FleetSpace space, int number, bool[] serves, TypeDrives drives, double rate)
    {
        Number = number;
        Timetable = space.Problem.Timetables[number];
        Vehicle = Timetable.Type;
        Start = Array.IndexOf(space.Sites, Vehicle.Start, space.Count);
        Depot = Array.IndexOf(space.Sites, Vehicle.Depot, space.Count);
        End = Array.IndexOf(space.Sites, Vehicle.End, space.Count);
        Serves = Array.ConvertAll(space.Sites[..space.Count], stop => serves[stop]);
        Drives = drives.Matrix;
        Costs = Drives.Charges ?? Drives.Minutes;
        CostsInto = Drives.Reversed.Charges ?? Drives.Reversed.Minutes;
        GapCost = drives.GapCost;
        Rate = rate;
        Capacity = Vehicle.Capacity + Load.All(Limits.Slack / 4);
        PerUse = Vehicle.CostPerUse;
        PerOperationMinute = space.Problem.OperationCosts ? Vehicle.CostPerMinute : 0;
        PerIdleMinute = Vehicle.CostPerIdleMinute;
        MaxMinutes = Vehicle.MaxMinutes;
        HasRange = double.IsFinite(Vehicle.RangeKm);
        Reloads = Vehicle.ReloadMinutes is not null;
        Larger =
        [
            .. Enumerable
                .Range(0, space.Problem.Types.Length)
                .Where(other =>
                    space.Problem.Types[other] is var type
                    && type.Start == Vehicle.Start
                    && !type.Capacity.FitsIn(Vehicle.Capacity)
                ),
        ];
    }

    public int Number { get; }

    public RouteTimetable Timetable { get; }

    public VehicleType Vehicle { get; }

    public int Start { get; }

    public int Depot { get; }

    public int End { get; }

    /// <summary>For each stop, whether a route of this type may reach and serve it.</summary>
    public bool[] Serves { get; }

    public DriveMatrix Drives { get; }

    /// <summary>
    /// The cost of each drive before <see cref="Rate"/>. Types whose costs differ by a factor share it.
    /// </summary>
    public double[] Costs { get; }

    /// <summary>The same costs, by destination and then by origin.</summary>
    public double[] CostsInto { get; }

    /// <summary>A drive whose cost is this or more is forbidden.</summary>
    public double GapCost { get; }

    public double Rate { get; }

    public Load Capacity { get; }

    public double PerUse { get; }

    public double PerOperationMinute { get; }

    public double PerIdleMinute { get; }

    public double MaxMinutes { get; }

    public bool HasRange { get; }

    public bool Reloads { get; }

    /// <summary>The types that start at the same site and hold more in some measure.</summary>
    public int[] Larger { get; }

    public TimeSegment Return => new(0, 0, Vehicle.Opens, Vehicle.Closes);

    public static SearchType[] All(FleetSpace space, bool[][] serves, CancellationToken cancellation)
    {
        var types = new SearchType[space.Problem.Types.Length];
        foreach (
            var alike in space
                .Problem.Types.Index()
                .GroupBy(type => (type.Item.Travel, CostsOf(type.Item).PerMinute, CostsOf(type.Item).PerKm))
        )
        {
            var drives = new TypeDrives(
                space,
                [.. alike.Select(type => type.Item)],
                alike.Key.PerMinute,
                alike.Key.PerKm,
                alike.Min(type => CostsOf(type.Item).Rate),
                cancellation
            );
            foreach (var (number, type) in alike)
            {
                types[number] = new SearchType(space, number, serves[number], drives, CostsOf(type).Rate);
            }
        }

        return types;

        (double PerMinute, double PerKm, double Rate) CostsOf(VehicleType type)
        {
            var perMinute = type.CostPerMinute + space.Scale.LeastPerMinute;
            var rate = type.Travel.Charge is null && perMinute + type.CostPerKm > 0 ? perMinute + type.CostPerKm : 1;
            return (perMinute / rate, type.CostPerKm / rate, rate);
        }
    }

    /// <summary>The start of a route that may leave at the given time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Departure(double release) =>
        new(0, 0, release, Vehicle.FixedDeparture ? release : double.PositiveInfinity);

    /// <summary>The stay at the depot before a later trip, whose goods are ready at the given time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Reload(double release)
    {
        var minutes = Vehicle.ReloadMinutes.GetValueOrDefault();
        return new TimeSegment(minutes, 0, release - minutes, double.PositiveInfinity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Leg(int from, int to) => Rate * Costs[Drives.Cell(from, to)];

    /// <summary>The minutes by which a whole route is late or too long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Lateness(in TimeSegment route) =>
        route.Warp + double.MaxNative(route.Duration - route.Warp - MaxMinutes, 0);
}
