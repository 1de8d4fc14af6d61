using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// Collects the places that the scans find for one job, and keeps the cheapest. A place that the summaries can only
/// estimate waits in a list, and the lowest estimates are then laid out and measured in full.
/// </summary>
internal sealed class InsertionChoice(FleetSpace space, RouteSet routes)
{
    private const int MostMeasured = 6;

    /// <summary>The bound of an insertion that may cost anything but a forbidden price.</summary>
    private const double Unbounded = 1e99;

    private readonly FleetScale _scale = space.Scale;
    private readonly SearchStop[] _stops = space.Stops;
    private readonly List<Insertion> _estimates = [];
    private Insertion _barred;

    public int Job { get; private set; }

    /// <summary>The best place so far. Until there is a place, its route is none and its cost is the bound.</summary>
    public Insertion Best { get; private set; }

    /// <summary>What an insertion must cost less than.</summary>
    public double Bound => Best.Cost;

    public bool IsFound => Best.Route != RouteSet.None;

    /// <summary>The least that a minute of lateness costs. It is 0 where lateness pays a flat penalty.</summary>
    public double LatePrice { get; private set; }

    public void Begin(int job, double bound, Insertion? barred)
    {
        Job = job;
        Best = new Insertion(double.MinNative(bound, Unbounded), RouteSet.None, 0, 0);
        _barred = barred ?? Best;
        LatePrice =
            !_scale.HasTimes || space.Problem.SoftWindows ? 0
            : _scale.NeedsTimetable ? RouteSet.Prohibitive
            : routes.LatePrice;
        _estimates.Clear();
    }

    /// <summary>Offers a place whose cost so far leaves out the route's times and range.</summary>
    /// <param name="whole">The summary of the route's times with the job.</param>
    /// <param name="busy">The minutes of driving and operation that the job adds.</param>
    /// <param name="km">The km that it adds, where the type has a range.</param>
    /// <param name="isExact">False if the summaries leave something out, so that the place must be measured.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Offer(FleetRoute route, in Insertion place, in TimeSegment whole, double busy, double km, bool isExact)
    {
        var type = route.Type;
        var cost = place.Cost;
        var excess = type.HasRange
            ? double.MaxNative(route.Km + km - type.Vehicle.RangeKm, 0) * _scale.MinutesPerKm
            : 0;
        if (_scale.NeedsTimetable)
        {
            cost += LeastTimeCost(route, whole, whole.Duration - route.Whole.Duration - busy);
        }
        else if (_scale.HasTimes)
        {
            excess += type.Lateness(whole);
            cost += type.PerIdleMinute * (whole.Duration - route.Whole.Duration - busy);
        }

        var added = excess - route.Excess;
        cost +=
            added > SearchType.Noise ? routes.LatePrice * (added + (route.Excess == 0 ? _scale.LateSurcharge : 0)) : 0;
        if (cost >= Bound || IsBarred(place))
        {
            return;
        }

        if (isExact && !_scale.NeedsTimetable)
        {
            Best = place with { Cost = cost };
        }
        else
        {
            _estimates.Add(place with { Cost = cost });
        }
    }

    /// <summary>Measures the lowest estimates, for as long as one of them may beat the best place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void MeasureEstimates()
    {
        var estimates = CollectionsMarshal.AsSpan(_estimates);
        for (var measured = 0; estimates.Length > 0 && (measured < MostMeasured || Bound >= Unbounded); measured++)
        {
            var lowest = 0;
            for (var index = 1; index < estimates.Length; index++)
            {
                lowest = estimates[index].Cost < estimates[lowest].Cost ? index : lowest;
            }

            if (estimates[lowest].Cost >= Bound)
            {
                break;
            }

            Measure(estimates[lowest]);
            estimates[lowest] = estimates[^1];
            estimates = estimates[..^1];
        }

        _estimates.Clear();
    }

    /// <summary>Lays out the route with the job in it, and takes the place if it is the best so far.</summary>
    public void Measure(in Insertion place)
    {
        var cost = Lay(place) - routes.Priced(routes[place.Route]);
        Best = cost < Bound && !IsBarred(place) ? place with { Cost = cost } : Best;
    }

    /// <summary>Lays out the route with the job in it as the plan's draft, and returns its priced cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Lay(in Insertion place)
    {
        var route = routes[place.Route];
        var draft = routes.Draft;
        var visits = route.Visits;
        draft.Begin(space.Types[place.Type], visits.Length + 4);
        draft.Add(visits[..place.Leg]);
        if (place.Reload == NewReload.Before)
        {
            draft.Add(draft.Type.Depot);
        }

        draft.Add(Job);
        var rest = place.Leg;
        if (_stops[Job].Partner is >= 0 and var partner)
        {
            draft.Add(visits[rest..(rest = place.SecondLeg)]);
            draft.Add(partner);
        }

        if (place.Reload == NewReload.After)
        {
            draft.Add(draft.Type.Depot);
        }

        draft.Add(visits[rest..]);
        draft.Measure(route.Departure);
        return routes.Priced(draft);
    }

    private bool IsBarred(in Insertion place) =>
        place.Route == _barred.Route && place.Leg == _barred.Leg && place.SecondLeg == _barred.SecondLeg;

    /// <summary>
    /// An estimate of what the new times add in waiting and penalties, which the timetable will judge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double LeastTimeCost(FleetRoute route, in TimeSegment whole, double idle)
    {
        var problem = space.Problem;
        var isLater = route.Type.Lateness(whole) > route.Type.Lateness(route.Whole) + SearchType.Noise;
        var lateCost = problem.SoftWindows ? problem.LatePenalty : double.PositiveInfinity;
        var waitCost = (route.Type.PerIdleMinute + problem.EarlyPenalty) * idle;

        // Under soft windows, coming late may be cheaper than a long wait.
        return isLater ? lateCost + double.MinNative(waitCost, 0) : double.MinNative(waitCost, lateCost);
    }
}
