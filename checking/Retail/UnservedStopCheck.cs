using FreightMarket.Model.Retail;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Retail;

/// <summary>Verifies that no idle vehicle could serve an unserved stop, and that its reason is true.</summary>
/// <param name="inUse">The routes of each kind of vehicle.</param>
internal sealed class UnservedStopCheck(RetailIndex retailIndex, Dictionary<OwnerVehicles, int> inUse, Verdict verdict)
{
    private readonly Dictionary<OwnerVehicles, WaysRound> _waysRound = [];

    public void Check(RetailStop stop, UnservedStop row)
    {
        var kinds = Array.ConvertAll(retailIndex.VehiclesOf(stop.Owner), kind =>
            (Vehicles: kind, Cause: CauseOf(stop, kind))
        );
        var able = kinds.Where(kind => kind.Cause == UnservedStopCause.FleetFull).Select(kind => kind.Vehicles);
        if (able.FirstOrDefault(HasIdle) is { } idle)
        {
            verdict.Break("retail.idle", $"{stop.Id} is unserved, but an idle vehicle of {idle.Name} could serve it");
        }

        // Another program may word its reasons as it likes; ours must be true.
        var cause = kinds.Select(kind => kind.Cause).MaxBy(one => one.Nearness());
        var named = Enum.GetValues<UnservedStopCause>()
            .Where(other => other == row.Cause || row.Reason.StartsWith(other.Words(), StringComparison.Ordinal));
        if (row.Reason.Length == 0 || named.Any(other => other != cause))
        {
            verdict.Break(
                "retail.reason",
                $"{stop.Id} is unserved for this reason: {cause.Words()}; found {Words.Quote(row.Reason)}"
            );
        }
    }

    private bool HasIdle(OwnerVehicles kind) => kind.Count is null || inUse.GetValueOrDefault(kind) < kind.Count;

    /// <summary>
    /// Why this kind may leave the stop out, judged by a route that serves it alone, then by any way.
    /// </summary>
    private UnservedStopCause CauseOf(RetailStop stop, OwnerVehicles kind)
    {
        if (!MayServe(stop, kind))
        {
            return UnservedStopCause.NoClassAllowed;
        }

        if (!Holds(stop, kind))
        {
            return UnservedStopCause.TooLarge;
        }

        if (ServesAlone(stop, kind))
        {
            return UnservedStopCause.FleetFull;
        }

        if (!_waysRound.TryGetValue(kind, out var ways))
        {
            var own = retailIndex.Section.Stops.Where(row => row.Owner == stop.Owner);
            RetailStop[] carried = [.. own.Where(row => MayServe(row, kind) && Holds(row, kind))];
            _waysRound[kind] = ways = new WaysRound(retailIndex.For(kind), kind.Depot, carried)
            {
                Closes = kind.Closes,
                MaxMinutes = kind.MaxMinutes,
                RangeKm = kind.RangeKm,
            };
        }

        return ways.Cause(stop, Math.Max(kind.Opens, stop.Ready ?? 0));
    }

    private bool MayServe(RetailStop stop, OwnerVehicles kind)
    {
        var geography = retailIndex.For(kind).Geography;
        return stop.Admits(kind.Class)
            && !geography.IsClosed(geography.Locate(stop))
            && !geography.IsClosed(geography.Locate(kind.Depot));
    }

    private static bool Holds(RetailStop stop, OwnerVehicles kind) =>
        stop.Quantity <= kind.Capacity + (Limits.Slack / 2);

    /// <summary>Leaving later never arrives earlier, so the earliest departure decides all but the duration.</summary>
    private bool ServesAlone(RetailStop stop, OwnerVehicles kind)
    {
        var earliest = new RouteReplay(retailIndex, kind, kind.Opens, [stop]);
        if (!earliest.HasRoads || !IsInTime(earliest) || earliest.Km > kind.RangeKm + Limits.Slack)
        {
            return false;
        }

        return IsShort(earliest) || (!kind.HasFixedDeparture && LaterRoutes(stop, earliest).Any(IsShort));

        bool IsShort(RouteReplay route) => route.Return - route.Departure <= kind.MaxMinutes + Limits.Slack;
    }

    private bool IsInTime(RouteReplay alone) =>
        !(retailIndex.Section.Windows == WindowRule.Hard && alone.Visits[0].Late == true)
        && alone.Return <= alone.Vehicles.Closes + Limits.Slack;

    /// <summary>
    /// The duration bends only where the vehicle passes some point of its route just as a window, a ban or a period
    /// starts or ends. These are the routes that do, and the last one that is in time.
    /// </summary>
    private IEnumerable<RouteReplay> LaterRoutes(RetailStop stop, RouteReplay earliest)
    {
        RouteReplay Leaving(double time) => new(retailIndex, earliest.Vehicles, time, [stop]);

        Func<RouteReplay, double>[] points =
        [
            route => route.Departure,
            route => route.Visits[0].Arrival,
            route => route.Visits[0].End!.Value,
            route => route.Return,
        ];
        double[] edges = [.. retailIndex.For(earliest.Vehicles).ClockEdges().Append(stop.From ?? 0)];
        var afterAll = Math.Max(edges.Max(), earliest.Departure);
        var tests = edges
            .SelectMany(_ => points, (edge, point) => new Func<RouteReplay, bool>(route => point(route) <= edge))
            .Append(IsInTime)
            .Where(test => test(earliest));
        var departures = tests.Select(test => LastThat(time => test(Leaving(time)), earliest.Departure, afterAll));
        return departures.Concat(edges).Where(time => time >= earliest.Departure).Select(Leaving).Where(IsInTime);
    }

    /// <summary>By bisection. It holds at the first time, and once it fails, fails at all later ones.</summary>
    private static double LastThat(Func<double, bool> holds, double first, double last)
    {
        for (var step = 0; step < 60; step++)
        {
            var middle = (first + last) / 2;
            (first, last) = holds(middle) ? (middle, last) : (first, middle);
        }

        return first;
    }
}
