using FreightMarket.Model.Network;
using FreightMarket.Model.Retail;
using FreightMarket.Model.Truckload;
using FreightMarket.Solvers.Routing;
using FreightMarket.Solvers.Routing.Search;

namespace FreightMarket.Solvers.Retail;

/// <summary>Turns an owner's slice into a routing problem, and a plan back into the scenario's terms.</summary>
internal sealed class OwnerRouting(OwnerSlice slice)
{
    private readonly OwnerVehicles[] _vehicles = slice.Vehicles();

    public RoutingProblem Problem { get; } = OwnerProblem.Of(slice);

    public OwnerPlan Describe(RoutePlan plan)
    {
        var reasons = new UnservedStopReasons(slice, Problem);
        return new(
            [.. plan.Routes.Select(DescribeRoute).OrderBy(route => route.Departure)],
            [.. plan.Unserved.Zip(plan.Causes, reasons.Explain)]
        );
    }

    private RetailRoute DescribeRoute(PlannedRoute route)
    {
        var timetable = Problem.Timetables[route.Type];
        var type = timetable.Type;
        var table = slice.Travel.Of(route.Type);
        var legs = timetable.Schedule(route.Sites(type.Depot)).Legs;
        var travel = 0.0;
        var charges = 0.0;
        var km = 0.0;
        var emptyKm = 0.0;
        foreach (var (leg, load) in legs.Zip(route.Trips.SelectMany(Loads)))
        {
            var drive = table.Between(leg.From, leg.To);
            travel += leg.Minutes;
            charges += drive.Charge;
            km += drive.Km;
            emptyKm += load == 0 ? drive.Km : 0;
        }

        var (visits, reloads) = Calls(timetable, legs);
        var penalties = visits.Sum(visit =>
            (Problem.EarlyPenalty * (visit.Start!.Value - visit.Arrival))
            + (visit.Late!.Value ? Problem.LatePenalty : 0)
        );
        var operation = route.Stops.Sum(stop => Problem.Stops[stop].Operation);
        var paidMinutes = type.PaysWaiting ? legs[^1].Arrival - legs[0].Departure : travel + operation;
        var distanceCost = type.CostPerKm * km;
        var timeCost = type.CostPerMinute * paidMinutes;
        var isMoney = slice.Unit == CostUnit.Money;
        return new RetailRoute
        {
            Owner = slice.Owner.Id,
            Fleet = _vehicles[route.Type].Fleet?.Id,
            Departure = legs[0].Departure,
            Cost = type.CostPerUse + distanceCost + timeCost + penalties + (slice.Rates.PerCharge * charges),
            Return = legs[^1].Arrival,
            UseCost = isMoney ? type.CostPerUse : null,
            DistanceCost = isMoney ? distanceCost : null,
            TimeCost = isMoney ? timeCost : null,
            Load = Problem.Load(route.Stops),
            TravelMinutes = travel,
            OperationMinutes = operation,
            Penalties = penalties,
            Charges = charges,
            Km = table.HasKm ? km : null,
            EmptyKm = table.HasKm ? emptyKm : null,
            Stops = visits,
            Reloads = isMoney ? reloads : null,
        };
    }

    /// <summary>What is on board on each leg of a trip.</summary>
    private IEnumerable<double> Loads(int[] trip) =>
        Enumerable
            .Range(0, trip.Length + 1)
            .Select(leg => Problem.Load(slice.Collects ? trip.AsSpan(0, leg) : trip.AsSpan(leg)));

    /// <summary>What happens between one leg and the next: a visit, or a reload.</summary>
    private (List<RetailVisit> Visits, List<DepotVisit> Reloads) Calls(RouteTimetable timetable, List<RouteLeg> legs)
    {
        List<RetailVisit> visits = [];
        List<DepotVisit> reloads = [];
        foreach (var (leg, onward) in legs.Zip(legs.Skip(1)))
        {
            if (leg.To == timetable.Depot)
            {
                reloads.Add(new DepotVisit(leg.Arrival, onward.Departure));
                continue;
            }

            var start = leg.Start;
            visits.Add(
                new RetailVisit
                {
                    Stop = slice.Section.Stops[leg.To].Id,
                    Trip = slice.Unit == CostUnit.Money ? reloads.Count + 1 : null,
                    Arrival = leg.Arrival,
                    Start = start,
                    End = start + Problem.Stops[leg.To].Operation,
                    Departure = onward.Departure,
                    Late = leg.IsLate,
                }
            );
        }

        return (visits, reloads);
    }
}
