using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// A forwarder's turn in one round of booking. While the bidding is open, it plans as if each rival's hold could be
/// bought for what the rival would lose, and a margin. The margin grows with the rounds, so the bidding dies down.
/// </summary>
internal sealed class ForwarderBidder(
    ForwarderSlice slice,
    BookingCall offer,
    int round,
    CancellationToken cancellation
)
{
    /// <summary>Of the mean cost of its hauls, for each round.</summary>
    private const double MarginPerRound = 0.004;

    /// <summary>Of the first plan's budget.</summary>
    private const double ReplanShare = 0.05;

    private readonly Rng _rng = new(slice.Seed, $"intermodal/{slice.Forwarder}", round);

    private IEnumerable<ResourceNeed> RivalNeeds =>
        offer.Rivals.SelectMany(rival => rival.Needs.Select(need => need with { Loss = need.Loss ?? rival.Loss }));

    public (ForwarderPlan State, BookingBid Bid) Bid(ForwarderPlan? before)
    {
        if (before is null)
        {
            var alone = new IntermodalProblem(slice, [], []);
            var (first, bound) = IntermodalSolver.Solve(alone, new HaulPlan(alone, []), 1, _rng, cancellation);
            return Claim(alone, first, new ForwarderPlan(bound, first.Cost), []);
        }

        BookedHaul[] held = [.. before.Hauls.IntersectBy(offer.Granted, haul => haul.Id)];
        return offer.IsOpen ? Contest(before, held) : Complete(before, held);
    }

    private (ForwarderPlan, BookingBid) Contest(ForwarderPlan before, BookedHaul[] held)
    {
        var margin =
            1e-6
            + (
                MarginPerRound * round * before.Hauls.Select(haul => haul.Shipment.Cost ?? 0).DefaultIfEmpty().Average()
            );
        var problem = new IntermodalProblem(
            slice,
            [],
            [.. RivalNeeds.Select(need => need with { Loss = need.Loss + margin })]
        );
        HaulPlan Holding() =>
            new(
                problem,
                [.. HaulMapping.Restore(problem, held), .. problem.Demands.Select(demand => demand.Hold).OfType<Haul>()]
            );
        var plan = Holding();
        if (plan.Cost > before.CostAlone + margin)
        {
            // What it holds is sure and what it asks for is not, so a whole plan is given up only for a clear gain.
            var found = IntermodalSolver.Solve(problem, Holding(), ReplanShare, _rng, cancellation).Plan;
            plan = found.Cost < plan.Cost - (held.Length == before.Hauls.Count ? margin : 0) ? found : plan;
        }

        return Claim(problem, plan, before with { Hauls = held }, []);
    }

    /// <summary>Keeps what it holds, and plans the other pallets in what nobody holds.</summary>
    private (ForwarderPlan, BookingBid) Complete(ForwarderPlan before, BookedHaul[] held)
    {
        var carried = held.ToLookup(haul => haul.Shipment.Order, haul => haul.Shipment.Pallets);
        var rest = slice.Section with
        {
            Orders =
            [
                .. slice.Section.Orders.Select(order =>
                    order with
                    {
                        Pallets = ShipmentTotals.Left(order, carried[order.Id].Sum()),
                    }
                ),
            ],
        };
        var problem = new IntermodalProblem(
            slice with
            {
                Section = rest,
            },
            [.. RivalNeeds, .. held.SelectMany(haul => haul.Needs)],
            []
        );
        var plan = IntermodalSolver.Solve(problem, new HaulPlan(problem, []), ReplanShare, _rng, cancellation).Plan;
        return Claim(problem, plan, before with { Hauls = [] }, held);
    }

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
            booked = booked with
            {
                Id = ids.GetValueOrDefault(HaulMapping.Key(booked))?.TryDequeue(out var id) == true ? id : nextId++,
            };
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
