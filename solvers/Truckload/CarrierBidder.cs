using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Truckload;

/// <summary>Plans a part in one round of booking, around the trucks that rivals hold.</summary>
internal sealed class CarrierBidder(PartPlanner planner, BookingCall call)
{
    /// <summary>A claim is one truck, unless a trip has more trucks than this.</summary>
    private const int MostClaimsPerTrip = 100;

    private readonly FleetUse[] _booked = [.. UsesOf(call.Taken)];

    private TripModel Model => field ??= planner.Model(_booked);

    public (Bookings State, BookingBid Bid) Bid(Bookings? before)
    {
        if (before is null)
        {
            var first = planner.Solve(Model, Model.Capacity);
            return Claim(first.Plan, new Bookings(first.Bound, first.Plan.Cost, first.Columns));
        }

        var granted = call.Granted.ToHashSet();
        TripClaim[] lost = [.. before.Claims.Where(claim => !granted.Contains(claim.Id))];
        var state = before with
        {
            Claims = [.. call.Granted.Select(id => before.Claimed[id])],
            Refused = [.. before.Refused.Concat(lost).DistinctBy(TripOf)],
        };
        var plan = PartPlanner.PlanOf(Model, state.Claims);
        if (call.Step == BookingStep.Offers)
        {
            AskAgain(plan, state.Refused);
        }
        else if (lost.Length > 0 || (!_booked.SequenceEqual(before.Booked) && plan.Cost > state.CostAlone + 1e-6))
        {
            plan.Include(planner.Solve(Model, [.. plan.Left.Select(left => Math.Max(0, left))]).Plan);

            // In an award no rival asks for more than it has won, so any plan around the rivals is granted.
            if (call.Step == BookingStep.Award && state.Claims.Count > 0)
            {
                plan = plan.Or(planner.Solve(Model, Model.Capacity).Plan);
            }
        }

        return Claim(plan, state);
    }

    private static IEnumerable<FleetUse> UsesOf(IEnumerable<ResourceNeed> taken) =>
        taken
            .Where(need => need.Kind == ResourceKind.Fleet)
            .Select(need => new FleetUse(need.Resource, need.Start, need.End, need.Count));

    private ContinuousMove TripOf(TripClaim claim) => Model.Trip(claim.Fleet, claim.Lanes)!;

    /// <summary>
    /// Adds the refused trips whose loads are still left. Several of them may have counted on the same spare truck, and
    /// then lose more than their first claims said.
    /// </summary>
    private void AskAgain(TripPlan plan, IReadOnlyList<TripClaim> refused)
    {
        foreach (var move in refused.Select(TripOf))
        {
            for (var times = 0; times < MostClaimsPerTrip && HasLoadsAndTruck(plan, move); times++)
            {
                plan.Add(move, 1);
                if (TruckValues.Without(plan, move, planner.Work) == 0)
                {
                    plan.Add(move, -1);
                    break;
                }
            }
        }
    }

    private bool HasLoadsAndTruck(TripPlan plan, ContinuousMove move) =>
        plan.Left[Model.FleetRow(move.Fleet)] > 0
        && move.Lanes.CountBy(lane => lane).All(lane => plan.Left[lane.Key] >= lane.Value);

    private (Bookings State, BookingBid Bid) Claim(TripPlan plan, Bookings state)
    {
        var held = state.Claims.ToLookup(TripOf);
        var claimed = state.Claimed.ToList();
        var isShared = Model.Graph.Part.IsShared;
        List<(TripClaim Trip, Claim Claim)> claims = [];
        foreach (var (move, trucks) in plan.Trucks)
        {
            var loss = isShared
                ? TruckValues.Without(plan, move, planner.Work)
                : (move.Lanes.Length * Model.Penalty) - move.Cost;
            var left = trucks;
            foreach (var kept in held[move].Where(claim => claim.Trucks <= left))
            {
                Add(kept);
            }

            var size = isShared ? 1 + ((left - 1) / MostClaimsPerTrip) : left;
            while (left > 0)
            {
                claimed.Add(new TripClaim(claimed.Count, move.Fleet, move.Lanes, Math.Min(size, left)));
                Add(claimed[^1]);
            }

            void Add(TripClaim trip)
            {
                var need = ResourceNeed.Vehicles(
                    Model.Graph.Part.Fleets[move.Fleet].Id,
                    move.Departure,
                    move.Return,
                    trip.Trucks
                );
                claims.Add((trip, new Claim(trip.Id, [need], loss)));
                left -= trip.Trucks;
            }
        }

        return (
            state with
            {
                Claims = [.. claims.Select(claim => claim.Trip)],
                Booked = _booked,
                Claimed = claimed,
            },
            new BookingBid([.. claims.Select(claim => claim.Claim)], plan.Cost)
        );
    }
}
