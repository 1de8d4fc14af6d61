using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Routing;

namespace FreightMarket.Solvers.Retail;

/// <summary>Puts the cause of an unserved stop into words, with the figures that a planner needs to mend it.</summary>
internal sealed class UnservedStopReasons(OwnerSlice slice, RoutingProblem problem)
{
    private readonly OwnerVehicles[] _vehicles = slice.Vehicles();

    private string Owner => slice.Owner.Id;

    private StopReachability[] Reach => field ??= StopReachability.Of(problem, CancellationToken.None);

    public UnservedStop Explain(int site, UnservedStopCause cause)
    {
        // These kinds of vehicle come nearest to serving it.
        int[] types =
        [
            .. Enumerable
                .Range(0, _vehicles.Length)
                .Where(type => _vehicles.Length == 1 || StopReachability.Cause([Reach[type]], site) == cause),
        ];
        var detail = cause switch
        {
            UnservedStopCause.NoClassAllowed => NoClass(site),
            UnservedStopCause.TooLarge => TooLarge(site, types),
            UnservedStopCause.Unreachable => $"no road leads from {Owner} to it and back",
            UnservedStopCause.WindowOutOfReach => OutOfTime(site, types),
            UnservedStopCause.OutOfRange => OutOfRange(site, types.MaxBy(type => _vehicles[type].RangeKm)),
            UnservedStopCause.OnlyThroughOthers => "no vehicle can serve it alone, and no route was found that does",
            _ => FleetFull(types),
        };
        return new UnservedStop
        {
            Stop = slice.Section.Stops[site].Id,
            Cause = cause,
            Reason = $"{cause.Words()}: {detail}",
        };
    }

    private string NoClass(int site)
    {
        var stop = slice.Section.Stops[site];
        if (!_vehicles.Any(kind => stop.Admits(kind.Class)))
        {
            return $"it admits [{string.Join(", ", stop.Classes!)}], and {Owner} has no such vehicle";
        }

        var where = slice.Closed[site] ? "it lies" : "their depot lies";
        return $"the cordon is closed to all vehicles of {Owner} that it admits, and {where} inside";
    }

    private string TooLarge(int site, int[] types)
    {
        var vehicle = types.Length < _vehicles.Length ? "a vehicle that may go there" : "a vehicle";
        var most = slice.Section.HasFleets ? "at most " : "";
        return $"its quantity is {problem.Stops[site].Quantity}, "
            + $"and {vehicle} holds {most}{types.Max(type => _vehicles[type].Capacity)}";
    }

    private string OutOfRange(int site, int type)
    {
        var timetable = problem.Timetables[type];
        var km = timetable.Km(timetable.Depot, site) + timetable.Km(site, timetable.Depot);
        var way = km < Drive.Unreachable ? $"it is {km:0.#} km there and back" : "every way there and back is too long";
        return $"{way}, and {_vehicles[type].Name} has a range of {_vehicles[type].RangeKm} km";
    }

    /// <summary>Tells of a kind that keeps the window, or else of the first to arrive.</summary>
    private string OutOfTime(int site, int[] types)
    {
        var stop = problem.Stops[site];
        var type = types.MinBy(type => IsLate(type) ? (1, Arrival(type)) : (0, Back(type) - _vehicles[type].Closes));
        var kind = _vehicles[type];
        var vehicle = kind.Fleet is null ? "a vehicle" : $"a vehicle of {kind.Name}";
        var shifts = _vehicles.Length > 1 ? "it fits no shift that may serve it; " : "";
        var timetable = problem.Timetables[type];
        if (timetable.Minutes(timetable.Depot, site) + timetable.Minutes(site, timetable.Depot) >= Drive.Unreachable)
        {
            return $"{shifts}every way through other stops takes too long";
        }

        if (IsLate(type))
        {
            return $"{shifts}it closes at {ClockTime.Format(stop.To)}, "
                + $"and the earliest arrival is {ClockTime.Format(Arrival(type))}";
        }

        return Back(type) > kind.Closes
            ? $"{shifts}{vehicle} could not be back by {ClockTime.Format(kind.Closes)}"
            : $"{shifts}{vehicle} would be out for more than {kind.MaxMinutes} minutes";

        double Arrival(int one) =>
            problem.Timetables[one].Travel(slice.Depots[one], site, Math.Max(_vehicles[one].Opens, stop.Ready)).Arrival;

        double Back(int one) =>
            problem
                .Timetables[one]
                .Travel(site, slice.Depots[one], Math.Max(Arrival(one), stop.From) + stop.Operation)
                .Arrival;

        bool IsLate(int one) => !problem.SoftWindows && problem.Timetables[one].IsLate(site, Arrival(one));
    }

    private string FleetFull(int[] types)
    {
        var able = types.Length < _vehicles.Length ? " that could serve it" : "";
        return types.All(type => _vehicles[type].Count == 0)
            ? $"{Owner} has no vehicle{able}"
            : $"every vehicle of {Owner}{able} is in use, and no route has room or time for it";
    }
}
