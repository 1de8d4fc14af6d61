using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// A forwarder's turn in one round of booking. While the bidding is open, it plans as if each rival's hold could be
/// bought for what the rival would lose, and a margin. The margin grows with the rounds, so the bidding dies down.
/// </summary>
internal sealed class ForwarderBidder(ForwarderSlice slice, BookingCall call, int round, CancellationToken cancellation)
{
    /// <summary>The margin grows by this share of the mean cost of its hauls in each round.</summary>
    private const double MarginPerRound = 0.004;

    /// <summary>Planning again gets this share of the first plan's work or time.</summary>
    private const double ReplanShare = 0.05;

    private readonly Rng _rng = new(slice.Seed, $"intermodal/{slice.Forwarder}", round);

    private IEnumerable<ResourceNeed> RivalNeeds =>
        call.Rivals.SelectMany(rival => rival.Needs.Select(need => need with { Loss = need.Loss ?? rival.Loss }));

    public (ForwarderPlan State, BookingBid Bid) Bid(ForwarderPlan? before)
    {
        if (before is null)
        {
            var alone = new IntermodalProblem(slice, [], []);
            var (first, bound) = Solve(alone, share: 1);
            return Claim(alone, first, new ForwarderPlan(bound, first.Cost), []);
        }

        BookedHaul[] held = [.. before.Hauls.IntersectBy(call.Granted, haul => haul.Id)];
        return call.IsOpen ? Contest(before, held) : Complete(before, held);
    }

    private IntermodalSolution Solve(IntermodalProblem problem, double share, HaulPlan? start = null) =>
        IntermodalSolver.Solve(problem, IntermodalSolver.StopRuleFor(problem, share, cancellation), _rng, start);

    /// <summary>Plans all its orders again, with each rival's hold on offer at its loss plus the margin.</summary>
    private (ForwarderPlan, BookingBid) Contest(ForwarderPlan before, BookedHaul[] held)
    {
        var meanCost = before.Hauls.Select(haul => haul.Shipment.Cost ?? 0).DefaultIfEmpty().Average();
        var margin = 1e-6 + (MarginPerRound * round * meanCost);
        ResourceNeed[] contested = [.. RivalNeeds.Select(need => need with { Loss = need.Loss + margin })];
        var problem = new IntermodalProblem(slice, taken: [], contested);
        HaulPlan Holding() => new(problem, [.. HaulMapping.Restore(problem, held), .. problem.RivalHolds]);
        var plan = Holding();
        if (plan.Cost > before.CostAlone + margin)
        {
            // What it holds is sure and what it asks for is not, so a whole plan is given up only for a clear gain.
            var found = Solve(problem, ReplanShare, Holding()).Plan;
            var leastGain = held.Length == before.Hauls.Count ? margin : 0;
            if (found.Cost < plan.Cost - leastGain)
            {
                plan = found;
            }
        }

        return Claim(problem, plan, before with { Hauls = held }, []);
    }

    /// <summary>Keeps what it holds, and plans the other pallets in what nobody holds.</summary>
    private (ForwarderPlan, BookingBid) Complete(ForwarderPlan before, BookedHaul[] held)
    {
        var carried = held.ToLookup(haul => haul.Shipment.Order, haul => haul.Shipment.Pallets);
        Order RestOf(Order order) => order with { Pallets = ShipmentTotals.Left(order, carried[order.Id].Sum()) };
        var rest = slice.Section with { Orders = [.. slice.Section.Orders.Select(RestOf)] };
        ResourceNeed[] taken = [.. RivalNeeds, .. held.SelectMany(haul => haul.Needs)];
        var problem = new IntermodalProblem(slice with { Section = rest }, taken, contested: []);
        var plan = Solve(problem, ReplanShare).Plan;
        return Claim(problem, plan, before with { Hauls = [] }, held);
    }

    /// <summary>Turns a plan into a bid. A haul that it already holds keeps its id, and so its tenure.</summary>
    private (ForwarderPlan, BookingBid) Claim(
        IntermodalProblem problem,
        HaulPlan plan,
        ForwarderPlan state,
        BookedHaul[] firm
    )
    {
        var ids = state
            .Hauls.GroupBy(HaulMapping.Key, haul => haul.Id)
            .ToDictionary(alike => alike.Key, alike => new Queue<int>(alike));
        var losses = new HaulValues(problem, plan, cancellation);
        var nextId = state.NextId;
        var hauls = firm.ToList();
        var claims = firm.Select(haul => new Claim(haul.Id, haul.Needs, 0)).ToList();
        foreach (var haul in problem.Orders.SelectMany(plan.Of).ToList())
        {
            var booked = HaulMapping.Book(haul, 0);
            var oldIds = ids.GetValueOrDefault(HaulMapping.Key(booked));
            booked = booked with { Id = oldIds is { Count: > 0 } ? oldIds.Dequeue() : nextId++ };
            ResourceNeed[] needs = [.. booked.Needs.Select(need => need with { Loss = losses.Without(haul, need) })];
            hauls.Add(booked);
            claims.Add(new Claim(booked.Id, needs, needs.Max(need => need.Loss!.Value)));
        }

        var cost =
            hauls.Sum(haul => haul.Shipment.Cost!.Value)
            + problem.Orders.Sum(order => plan.Left(order) * order.Penalty);
        return (state with { Hauls = hauls, NextId = nextId }, new BookingBid(claims, cost));
    }
}
