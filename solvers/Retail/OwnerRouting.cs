using FreightMarket.Model.Retail;

namespace FreightMarket.Solvers.Retail;

/// <summary>Turns an owner's slice into a routing problem, and a plan back into the scenario's terms.</summary>
internal sealed class OwnerRouting(OwnerSlice slice)
{
    public RouteTimetable Timetable { get; } = new(ProblemOf(slice));

    private RoutingProblem Problem => Timetable.Problem;

    public OwnerPlan Describe(RoutePlan plan) =>
        new(
            [.. plan.Routes.Select(DescribeRoute).OrderBy(route => route.Departure)],
            [.. plan.Unserved.Select(Explain)]
        );

    private static RoutingProblem ProblemOf(OwnerSlice slice)
    {
        var section = slice.Section;
        var owner = slice.Owner;
        var travel = slice.Travel;
        var hasCharges = travel.Matrix?.Charges is not null || travel.Formula is { ChargePerKm: > 0 } or { Toll: > 0 };
        return new RoutingProblem
        {
            Stops =
            [
                .. section.Stops.Select(stop => new RoutingStop(
                    stop.Quantity,
                    stop.ServiceMinutes + (section.MinutesPerUnit * stop.Quantity),
                    stop.From ?? 0,
                    stop.To ?? double.PositiveInfinity
                )),
            ],
            Vehicles = owner.Vehicles,
            Capacity = owner.Capacity,
            Minutes = travel.LeastMinutes,
            Charge = hasCharges ? (from, to) => slice.MinutesPerCharge * travel.Between(from, to).Charge : null,
            ByPeriod = travel.IsTimeDependent ? travel : null,
            Bans = slice.Bans,
            Opens = owner.DepartAt ?? owner.Opens,
            Closes = owner.Closes ?? double.PositiveInfinity,
            FixedDeparture = owner.DepartAt is not null,
            SoftWindows = section.Windows == WindowRule.Soft,
            EarlyPenalty = section.EarlyPenaltyPerMinute,
            LatePenalty = section.LatePenalty,
        };
    }

    private RetailRoute DescribeRoute(int[] route)
    {
        var now = Timetable.Best(route).Departure;
        var at = Problem.Depot;
        var departure = 0.0;
        var travel = 0.0;
        var penalties = 0.0;
        var charges = 0.0;
        var km = 0.0;
        var emptyKm = 0.0;
        List<RetailVisit> visits = [];
        foreach (var (leg, to) in route.Append(Problem.Depot).Index())
        {
            var (leaves, arrival) = Timetable.Travel(at, to, now);
            var drive = slice.Travel.Between(at, to);
            var isEmpty = Problem.Load(slice.Collects ? route.AsSpan(0, leg) : route.AsSpan(leg)) == 0;
            travel = travel + arrival - leaves;
            charges += drive.Charge;
            km += drive.Km;
            emptyKm += isEmpty ? drive.Km : 0;
            now = arrival;
            at = to;
            if (leg == 0)
            {
                departure = leaves;
            }
            else
            {
                visits[^1] = visits[^1] with { Departure = leaves };
            }

            if (to != Problem.Depot)
            {
                var start = Math.Max(arrival, Problem.Stops[to].From);
                var isLate = Timetable.IsLate(to, arrival);
                penalties += (Problem.EarlyPenalty * (start - arrival)) + (isLate ? Problem.LatePenalty : 0);
                now = start + Problem.Stops[to].Operation;
                visits.Add(
                    new RetailVisit
                    {
                        Stop = slice.Section.Stops[to].Id,
                        Arrival = arrival,
                        Start = start,
                        End = now,
                        Late = isLate,
                    }
                );
            }
        }

        var operation = route.Sum(Timetable.OperationCost);
        return new RetailRoute
        {
            Owner = slice.Owner.Id,
            Departure = departure,
            Cost = travel + operation + penalties + (slice.MinutesPerCharge * charges),
            Return = now,
            Load = Problem.Load(route),
            TravelMinutes = travel,
            OperationMinutes = operation,
            Penalties = penalties,
            Charges = charges,
            Km = slice.Travel.HasKm ? km : null,
            EmptyKm = slice.Travel.HasKm ? emptyKm : null,
            Stops = visits,
        };
    }

    private UnservedStop Explain(int site)
    {
        var stop = Problem.Stops[site];
        var cause = StopReachability.Cause(Timetable, site);
        var owner = slice.Owner;
        var arrival = Timetable.Travel(Problem.Depot, site, Problem.Opens).Arrival;
        var detail = cause switch
        {
            UnservedStopCause.TooLarge => $"its quantity is {stop.Quantity}, and a vehicle holds {owner.Capacity}",
            UnservedStopCause.Unreachable => $"no road leads from {owner.Id} to it and back",
            UnservedStopCause.FleetFull => owner.Vehicles == 0
                ? $"{owner.Id} has no vehicle"
                : $"every vehicle of {owner.Id} is in use, and no route has room or time for it",
            _ when !Problem.SoftWindows && Timetable.IsLate(site, arrival) =>
                $"it closes at {ClockTime.Format(stop.To)}, and the earliest arrival is {ClockTime.Format(arrival)}",
            _ => $"a vehicle could not be back by {ClockTime.Format(Problem.Closes)}",
        };
        return new UnservedStop
        {
            Stop = slice.Section.Stops[site].Id,
            Cause = cause,
            Reason = $"{cause.Words()}: {detail}",
        };
    }
}
