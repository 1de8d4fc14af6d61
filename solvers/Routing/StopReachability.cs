using FreightMarket.Model.Retail;
using FreightMarket.Roads.Paths;

namespace FreightMarket.Solvers.Routing;

/// <summary>
/// Which stops one type of vehicle can get to at all. Under a matrix, the way to a stop may lead only through others,
/// so a stop is ruled out only if no way through any of them would do.
/// </summary>
internal sealed class StopReachability
{
    private readonly RouteTimetable _timetable;
    private readonly VehicleType _type;
    private readonly RoutingStop[] _stops;
    private readonly CancellationToken _cancellation;

    /// <summary>The stops that the vehicle may serve and can hold.</summary>
    private readonly int[] _carried;

    // Each takes a look at every pair of stops, and most problems need none.
    private readonly Lazy<double[]> _earliestDone;
    private readonly Lazy<double[]> _minutesOut;
    private readonly Lazy<double[]> _minutesBack;
    private readonly Lazy<double[]> _kmOut;
    private readonly Lazy<double[]> _kmBack;

    private RouteTimetable? _withoutBreaks;

    private StopReachability(RouteTimetable timetable, CancellationToken cancellation)
    {
        _timetable = timetable;
        _type = timetable.Type;
        _stops = timetable.Problem.Stops;
        _cancellation = cancellation;
        _carried = [.. Enumerable.Range(0, _stops.Length).Where(stop => _type.MayServe(stop) && Holds(stop))];
        _earliestDone = new(() => Search(_type.Start, _type.Opens, timetable.Reach));
        _minutesOut = new(() => Search(_type.Start, 0, (from, to, sum) => sum + BusyMinutes(from, to)));
        _minutesBack = new(() => Search(_type.End, 0, (to, from, sum) => sum + BusyMinutes(from, to)));
        _kmOut = new(() => Search(_type.Start, 0, (from, to, sum) => sum + Km(from, to)));
        _kmBack = new(() => Search(_type.End, 0, (to, from, sum) => sum + Km(from, to)));
    }

    /// <summary>One for each type.</summary>
    public static StopReachability[] Of(RoutingProblem problem, CancellationToken cancellation) =>
        Array.ConvertAll(problem.Timetables, timetable => new StopReachability(timetable, cancellation));

    /// <summary>
    /// Why a stop is unserved, given that the plan uses every vehicle that could help: the cause of the type that comes
    /// nearest to serving it.
    /// </summary>
    public static UnservedStopCause Cause(StopReachability[] types, int stop) =>
        types.All(type => !type.ServesAlone(stop)) && types.Length > 0
            ? types.Select(type => type.Cause(stop)).MaxBy(cause => cause.Nearness())
            : UnservedStopCause.FleetFull;

    /// <summary>False only if no route of this type can serve the stop.</summary>
    public bool MayReach(int stop) =>
        _type.Count > 0 && Bound(stop) is UnservedStopCause.FleetFull or UnservedStopCause.OnlyThroughOthers;

    private UnservedStopCause Cause(int stop)
    {
        var cause = Bound(stop);
        if (_timetable.Problem.Partners[stop] != RoutingProblem.NoPartner)
        {
            return cause;
        }

        var failsByBreaks = cause == UnservedStopCause.OnlyThroughOthers && FailsByBreaks(stop);
        return
            failsByBreaks
            || cause is UnservedStopCause.OutOfRange or UnservedStopCause.OnlyThroughOthers && !KeepsTime(stop)
            ? UnservedStopCause.WindowOutOfReach
            : cause;
    }

    /// <summary>
    /// The cause as far as one search for all stops can tell. It may overlook that a time cannot be kept.
    /// </summary>
    private UnservedStopCause Bound(int stop)
    {
        var job = _timetable.Problem.JobOf(stop);
        if (!job.All(_type.MayServe))
        {
            return UnservedStopCause.NoClassAllowed;
        }

        if (!Holds(stop))
        {
            return UnservedStopCause.TooLarge;
        }

        if (ServesAlone(stop))
        {
            return UnservedStopCause.FleetFull;
        }

        // A pair is planned only for the vehicles that could serve it alone.
        if (job.Length > 1)
        {
            return double.IsInfinity(_timetable.LeastCost(job)) ? UnservedStopCause.Unreachable
                : _timetable.Best(job).IsFeasible ? UnservedStopCause.OutOfRange
                : UnservedStopCause.WindowOutOfReach;
        }

        var minutesBack = _minutesBack.Value[stop];
        var minutes = _minutesOut.Value[stop] + minutesBack;
        if (double.IsInfinity(minutes))
        {
            return UnservedStopCause.Unreachable;
        }

        var done = Math.Max(_earliestDone.Value[stop], _stops[stop].Ready + _minutesOut.Value[stop]);
        var isLate = !_timetable.Problem.SoftWindows && _timetable.IsLate(stop, done - _stops[stop].Operation);
        if (
            isLate
            || double.IsInfinity(done)
            || done + minutesBack > _type.Closes + Limits.Slack
            || minutes > _type.MaxMinutes + Limits.Slack
            || (
                minutes >= BusyMinutes(_type.Start, stop) + BusyMinutes(stop, _type.End) - Limits.Slack
                && FailsByBreaks(stop)
            )
        )
        {
            return UnservedStopCause.WindowOutOfReach;
        }

        return double.IsFinite(_type.RangeKm) && _kmOut.Value[stop] + _kmBack.Value[stop] > _type.RangeKm + Limits.Slack
            ? UnservedStopCause.OutOfRange
            : UnservedStopCause.OnlyThroughOthers;
    }

    private bool Holds(int stop) => Load.Max(_stops[stop].Delivery, _stops[stop].Pickup).FitsIn(_type.MostLoad);

    private bool ServesAlone(int stop) => _timetable.IsFeasible(_timetable.Problem.JobOf(stop));

    /// <summary>Whether a vehicle that cannot serve the stop alone could, if its driver needed no breaks.</summary>
    private bool FailsByBreaks(int stop) => _type.HasBreaks && (_withoutBreaks ??= WithoutBreaks()).IsFeasible([stop]);

    private RouteTimetable WithoutBreaks()
    {
        var type = _type with { DrivingLimit = null, ScheduledBreaks = [] };
        return new RoutingProblem
        {
            Stops = _stops,
            Types = [type],
            SoftWindows = _timetable.Problem.SoftWindows,
        }.Timetables[0];
    }

    private bool KeepsTime(int stop)
    {
        var ready = _stops[stop].Ready;
        var there = ready > _type.Opens ? Search(_type.Start, ready, _timetable.Reach) : _earliestDone.Value;
        if (double.IsInfinity(there[stop]))
        {
            return false;
        }

        var done = Search(stop, there[stop], _timetable.Reach);
        return _carried.Any(last =>
            double.IsFinite(done[last]) && double.IsFinite(_timetable.Reach(last, _type.End, done[last]))
        );
    }

    private double BusyMinutes(int from, int to) =>
        _timetable.Minutes(from, to) is < Drive.Unreachable and var minutes
            ? minutes + (to >= _stops.Length ? 0 : _stops[to].Operation)
            : double.PositiveInfinity;

    private double Km(int from, int to) =>
        _timetable.Minutes(from, to) < Drive.Unreachable ? _timetable.Km(from, to) : double.PositiveInfinity;

    private double[] Search(int root, double start, Func<int, int, double, double> step) =>
        Dijkstra.Search(new StopGraph(_type.Travel.Sites, _carried, step, _cancellation), root, start).Costs;

    /// <summary>An arc leads from every site to each of the stops, and has that stop's number.</summary>
    private readonly struct StopGraph(
        int sites,
        int[] stops,
        Func<int, int, double, double> step,
        CancellationToken cancellation
    ) : ISearchGraph
    {
        public int NodeCount => sites;

        public ReadOnlySpan<int> ArcsFrom(int node)
        {
            cancellation.ThrowIfCancellationRequested();
            return stops;
        }

        public int HeadOf(int arc) => arc;

        public double CostAfter(int tail, int arc, double cost) => step(tail, arc, cost);

        public bool LeadsOn(int node) => true;
    }
}
