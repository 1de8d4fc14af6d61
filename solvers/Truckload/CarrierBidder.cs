using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Truckload;

/// <summary>Plans a part in one round of booking, around the trucks that rivals hold.</summary>
internal sealed class CarrierBidder(PartPlanner planner, BookingCall call)
{
    /// <summary>A claim is one truck, unless a trip has more trucks than this.</summary>
    private const int MostClaimsPerTrip = 100;

    private readonly FleetUse[] _booked = [.. UsesOf(call.Rivals)];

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
            Claims = [.. before.Claims.Except(lost)],
            Refused = [.. before.Refused.Concat(lost).DistinctBy(TripOf)],
        };
        var plan = PartPlanner.PlanOf(Model, state.Claims);
        var asks = AskAgain(plan, state.Refused);
        if (lost.Length > 0 || (!_booked.SequenceEqual(before.Booked) && plan.Cost > state.CostAlone + 1e-6))
        {
            plan.Include(planner.Solve(Model, [.. plan.Left.Select(left => Math.Max(0, left))]).Plan);

            // Several lost trips may have counted on the same spare truck.
            asks += AskAgain(plan, state.Refused);
            if (call.IsOpen && asks == 0 && state.Claims.Count > 0)
            {
                plan = plan.Or(planner.Solve(Model, Model.Capacity).Plan);
            }
        }

        return Claim(plan, state);
    }

    private static IEnumerable<FleetUse> UsesOf(IEnumerable<RivalClaim> rivals) =>
        rivals
            .SelectMany(rival => rival.Needs)
            .Where(need => need.Kind == ResourceKind.Fleet)
            .Select(need => new FleetUse(need.Resource, need.Start, need.End, need.Count));

    private ContinuousMove TripOf(TripClaim claim) => Model.Trip(claim.Fleet, claim.Lanes)!;

    private FleetUse UseOf(ContinuousMove move, int trucks) =>
        new(Model.Graph.Part.Fleets[move.Fleet].Id, move.Departure, move.Return, trucks);

    /// <summary>
    /// Adds the refused trips whose loads are still left, and that now lose more than the rivals in their way. Returns
    /// their trucks.
    /// </summary>
    private int AskAgain(TripPlan plan, IReadOnlyList<TripClaim> refused)
    {
        if (!call.IsOpen)
        {
            return 0;
        }

        var asks = 0;
        foreach (var move in refused.Select(TripOf))
        {
            for (
                var times = 0;
                times < MostClaimsPerTrip && HasLoadsAndTruck(plan, move) && move.Fits(plan.Left) < 1;
                times++, asks++
            )
            {
                plan.Add(move, 1);
                var loss = TruckValues.Without(plan, move, planner.Work);
                var staying = UsesOf(call.Rivals.Where(rival => rival.Loss >= loss - 1e-6));
                var own = plan.Trucks.Select(trip => UseOf(trip.Key, trip.Value));
                if (loss == 0 || !FitsBeside(move, staying.Concat(own)))
                {
                    plan.Add(move, -1);
                    break;
                }
            }
        }

        return asks;
    }

    private bool HasLoadsAndTruck(TripPlan plan, ContinuousMove move) =>
        plan.Left[Model.FleetRow(move.Fleet)] > 0
        && move.Lanes.CountBy(lane => lane).All(lane => plan.Left[lane.Key] >= lane.Value);

    /// <summary>Whether these uses, the trip's own among them, stay within its fleet while it lasts.</summary>
    private bool FitsBeside(ContinuousMove move, IEnumerable<FleetUse> uses)
    {
        var fleet = Model.Graph.Part.Fleets[move.Fleet];
        var meeting = uses.Where(use =>
                use.Fleet == fleet.Id
                && use.Start + LaneGraph.Tolerance < move.Return
                && move.Departure + LaneGraph.Tolerance < use.End
            )
            .ToList();
        return meeting.TrueForAll(start =>
            meeting
                .Where(use => use.Start <= start.Start && start.Start + LaneGraph.Tolerance < use.End)
                .Sum(use => (long)use.Count) <= fleet.Count
        );
    }

    private (Bookings State, BookingBid Bid) Claim(TripPlan plan, Bookings state)
    {
        var held = state.Claims.ToLookup(TripOf);
        var nextId = state.NextId;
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
                Add(new TripClaim(nextId++, move.Fleet, move.Lanes, Math.Min(size, left)));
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
                NextId = nextId,
            },
            new BookingBid([.. claims.Select(claim => claim.Claim)], plan.Cost)
        );
    }
}
