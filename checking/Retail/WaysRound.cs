using FreightMarket.Model.Retail;
using FreightMarket.Roads.Journeys;
using FreightMarket.Roads.Paths;

namespace FreightMarket.Checking.Retail;

/// <summary>
/// Judges the stops that one kind of vehicle cannot serve alone. Under a matrix or a ban, a way through other stops may
/// do where the direct drive does not, so a stop is out of reach only if every such way fails too.
/// </summary>
/// <param name="carried">The owner's stops that the vehicle may serve and can hold.</param>
internal sealed class WaysRound(RetailIndex retailIndex, Located depot, RetailStop[] carried)
{
    private readonly Site[] _sites = [.. carried.Append(depot).Select(retailIndex.Geography.Locate)];
    private readonly Dictionary<double, double[]> _doneByDeparture = [];
    private double[]? _minutesThereAndBack;
    private double[]? _kmThereAndBack;

    public double Closes { get; init; } = double.PositiveInfinity;

    public double MaxMinutes { get; init; } = double.PositiveInfinity;

    public double RangeKm { get; init; } = double.PositiveInfinity;

    /// <summary>False where a route ends at its last stop, so that no way back is needed.</summary>
    public bool Returns { get; init; } = true;

    private int Depot => carried.Length;

    /// <summary>Why one of the carried stops is unserved, if its vehicle leaves no earlier than given.</summary>
    public UnservedStopCause Cause(RetailStop stop, double departure)
    {
        var site = Array.FindIndex(carried, other => other.Id == stop.Id);
        var isDirectQuickest = retailIndex is { Geography: FormulaGeography { IsMetric: true }, HasBans: false };
        if (isDirectQuickest && HasRoad(Depot, site) && !IsBackInTime(site, Done(Depot, site, departure)))
        {
            return UnservedStopCause.WindowOutOfReach;
        }

        var minutes = (_minutesThereAndBack ??= ThereAndBack(BusyMinutes))[site];
        if (double.IsInfinity(minutes))
        {
            return UnservedStopCause.Unreachable;
        }

        if (minutes > MaxMinutes + Limits.Slack || !KeepsTime(site, departure))
        {
            return UnservedStopCause.WindowOutOfReach;
        }

        return double.IsFinite(RangeKm) && (_kmThereAndBack ??= ThereAndBack(Km))[site] > RangeKm + Limits.Slack
            ? UnservedStopCause.OutOfRange
            : UnservedStopCause.OnlyThroughOthers;
    }

    private bool KeepsTime(int site, double departure)
    {
        if (!_doneByDeparture.TryGetValue(departure, out var done))
        {
            done = _doneByDeparture[departure] = Search(Depot, departure, Done);
        }

        return double.IsFinite(done[site])
            && Search(site, done[site], Done)[..Depot].Index().Any(last => IsBackInTime(last.Index, last.Item));
    }

    private bool IsBackInTime(int from, double ready) =>
        (Returns ? Arrival(from, Depot, ready) : ready) is var end
        && double.IsFinite(end)
        && end <= Closes + Limits.Slack;

    /// <summary>
    /// When a vehicle that is ready at one site is done at a stop; infinite if it misses a hard window.
    /// </summary>
    private double Done(int from, int to, double ready)
    {
        var arrival = Arrival(from, to, ready);
        return retailIndex.Section.Windows == WindowRule.Hard && arrival > carried[to].To + Limits.Slack
            ? double.PositiveInfinity
            : Math.Max(arrival, carried[to].From ?? 0) + Operation(to);
    }

    private double Arrival(int from, int to, double ready)
    {
        if (double.IsInfinity(ready) || !HasRoad(from, to))
        {
            return double.PositiveInfinity;
        }

        var leaves = retailIndex.Leaves(_sites[from], _sites[to], ready);
        return leaves + retailIndex.Geography.MinutesAt(_sites[from], _sites[to], leaves);
    }

    private double Operation(int site) =>
        site == Depot
            ? 0
            : carried[site].ServiceMinutes + (retailIndex.Section.MinutesPerUnit * carried[site].Quantity);

    private bool HasRoad(int from, int to) => Between(from, to).Minutes < Drive.Unreachable;

    private Drive Between(int from, int to) => retailIndex.Geography.Between(_sites[from], _sites[to]);

    /// <summary>At the best time of day, which only a network's table knows.</summary>
    private double BusyMinutes(int from, int to) =>
        (double.IsFinite(MaxMinutes) ? Table.LeastMinutes(from, to) : Between(from, to).Minutes) + Operation(to);

    private TravelTable Table => field ??= retailIndex.Geography.Slice(_sites);

    private double Km(int from, int to) => Between(from, to).Km;

    /// <summary>For each site, the least sum of a measure over a way there and a way back.</summary>
    private double[] ThereAndBack(Func<int, int, double> measure)
    {
        double Step(int from, int to) => HasRoad(from, to) ? measure(from, to) : double.PositiveInfinity;
        var there = Search(Depot, 0, (from, to, sum) => sum + Step(from, to));
        if (!Returns)
        {
            return there;
        }

        var back = Search(Depot, 0, (to, from, sum) => sum + Step(from, to));
        return [.. there.Zip(back, (a, b) => a + b)];
    }

    private double[] Search(int root, double start, Func<int, int, double, double> step) =>
        Dijkstra.Search(new CarriedGraph([.. Enumerable.Range(0, carried.Length)], step), root, start).Costs;

    /// <summary>An arc leads from every site to each stop, and has that stop's number.</summary>
    private readonly struct CarriedGraph(int[] stops, Func<int, int, double, double> step) : ISearchGraph
    {
        public int NodeCount => stops.Length + 1;

        public ReadOnlySpan<int> ArcsFrom(int node) => stops;

        public int HeadOf(int arc) => arc;

        public double CostAfter(int tail, int arc, double cost) => step(tail, arc, cost);

        public bool LeadsOn(int node) => true;
    }
}
