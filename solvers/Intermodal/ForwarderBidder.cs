using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>A forwarder's claims in one round of booking. <see cref="OfferMaker"/> makes its offers.</summary>
internal sealed class ForwarderBidder(ForwarderSlice slice, BookingCall call, int round, CancellationToken cancellation)
{
    /// <summary>Planning the pallets that are left gets this share of the first plan's work or time.</summary>
    private const double CompletionShare = 0.02;

    private readonly Rng _rng = new(slice.Seed, $"intermodal/{slice.Forwarder}", round);

    public (ForwarderPlan State, BookingBid Bid) Bid(ForwarderPlan? before)
    {
        if (before is null)
        {
            var alone = IntermodalProblem.Of(slice, taken: []);
            var solution = Solve(alone, share: 1);
            var (state, bid) = Claim(new ForwarderPlan(solution.Bound), [], Valued(alone, solution.Plan));
            return (state, bid with { Prices = solution.Prices });
        }

        return call.Step == BookingStep.Award ? Accept(before) : Complete(before);
    }

    private IntermodalSolution Solve(IntermodalProblem problem, double share) =>
        IntermodalSolver.Solve(problem, share, _rng, cancellation);

    /// <summary>Claims the hauls that it has won. One that it has claimed before keeps its id.</summary>
    private (ForwarderPlan, BookingBid) Accept(ForwarderPlan before)
    {
        var known = before
            .Claimed.GroupBy(HaulMapping.Key)
            .ToDictionary(alike => alike.Key, alike => new Queue<BookedHaul>(alike));
        List<BookedHaul> kept = [];
        List<(BookedHaul, IReadOnlyList<ResourceNeed>)> added = [];
        foreach (var haul in call.Won)
        {
            if (known.TryGetValue(HaulMapping.Key(haul), out var alike) && alike.TryDequeue(out var same))
            {
                kept.Add(same);
            }
            else
            {
                added.Add((haul, haul.Needs));
            }
        }

        return Claim(before, kept, added);
    }

    /// <summary>Keeps what it holds, and plans the other pallets in what nobody holds.</summary>
    private (ForwarderPlan, BookingBid) Complete(ForwarderPlan before)
    {
        var held = before.WithIds(call.Granted);
        var rest = slice.Section with { Orders = [.. Unserved(held)] };
        ResourceNeed[] taken = [.. call.Taken, .. held.SelectMany(haul => haul.Needs)];
        var problem = IntermodalProblem.Of(slice with { Section = rest }, taken);
        return Claim(before, held, rest.Orders.Count == 0 ? [] : Valued(problem, Solve(problem, CompletionShare).Plan));
    }

    /// <summary>The orders that these hauls do not carry whole, each with the pallets that are left.</summary>
    private IEnumerable<Order> Unserved(IEnumerable<BookedHaul> hauls)
    {
        var room = hauls.ToLookup(haul => haul.Shipment.Order, haul => haul.Shipment.Pallets);
        return slice
            .Section.Orders.Select(order => order with { Pallets = ShipmentTotals.Left(order, room[order.Id].Sum()) })
            .Where(order => order.Pallets > 0);
    }

    /// <summary>The plan's hauls, and with each need what doing without it would cost.</summary>
    private List<(BookedHaul, IReadOnlyList<ResourceNeed>)> Valued(IntermodalProblem problem, HaulPlan plan)
    {
        var losses = new HaulValues(problem, plan, cancellation);
        List<(BookedHaul, IReadOnlyList<ResourceNeed>)> valued = [];
        foreach (var haul in plan.Hauls.ToList())
        {
            var booked = HaulMapping.Book(haul);
            valued.Add((booked, [.. booked.Needs.Select(need => need with { Loss = losses.Without(haul, need) })]));
        }

        return valued;
    }

    private (ForwarderPlan, BookingBid) Claim(
        ForwarderPlan state,
        IReadOnlyList<BookedHaul> kept,
        List<(BookedHaul Haul, IReadOnlyList<ResourceNeed> Needs)> added
    )
    {
        var hauls = kept.ToList();
        var claimed = state.Claimed.ToList();
        var claims = kept.Select(haul => new Claim(haul.Id, haul.Needs, 0)).ToList();
        foreach (var (haul, needs) in added)
        {
            var numbered = haul with { Id = claimed.Count };
            hauls.Add(numbered);
            claimed.Add(numbered);
            claims.Add(new Claim(numbered.Id, needs, needs.Max(need => need.Loss ?? 0)));
        }

        var penalties = Unserved(hauls).Sum(order => order.Pallets) * slice.Section.UnservedPenalty;
        var cost = hauls.Sum(haul => haul.Shipment.Cost!.Value) + penalties;
        return (state with { Hauls = hauls, Claimed = claimed }, new BookingBid(claims, cost));
    }
}
