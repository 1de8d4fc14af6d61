using FreightMarket.Solvers.Routing.Live;

namespace FreightMarket.Solvers.Exchange;

/// <summary>
/// A carrier's standing promise of the least that it would bid for any job. The coordinator uses it only to leave out
/// carriers whose bids cannot count, so it changes no result. It holds until the carrier's plan next changes.
/// </summary>
internal sealed record BidFloor(LeastBid LeastBid, FloorRoute[] Routes)
{
    /// <summary>The floor is lowered by this much, so that rounding never lifts it above a bid.</summary>
    private const double Margin = 1e-4;

    /// <summary>Null where a detour may save something, since then nothing is sure.</summary>
    public static BidFloor? Of(LivePlan plan, LiveType[] types, double now, LeastBid leastBid)
    {
        if (!Array.TrueForAll(types, type => type.Table.HasNoShortCuts()))
        {
            return null;
        }

        var open = plan.OpenAt(now, types);
        var tails = open.Tails.Concat(open.Idle.Where(idle => open.Spare[idle.Type.Number] > 0));
        return new BidFloor(leastBid, [.. tails.Select(FloorRoute.Of)]);
    }

    /// <summary>No bid for the job is lower. It is infinite if no vehicle can reach the job in time.</summary>
    public double For(LiveJob job, double now, TravelTable[] tables)
    {
        var cost = double.PositiveInfinity;
        foreach (var route in Routes)
        {
            cost = Math.Min(cost, route.LeastCost(job, now, tables[route.Table]));
        }

        return cost == double.PositiveInfinity ? cost
            : cost < -Margin ? double.NegativeInfinity
            : (LeastBid.Share * (cost - Margin)) + LeastBid.Extra - Margin;
    }
}

/// <summary>The sites that a vehicle will pass, and the least that it asks for a detour.</summary>
/// <param name="Sites">The start of each leg, and the end of the last leg unless the route is open.</param>
/// <param name="Earliest">For each leg, the earliest time at which it can begin.</param>
/// <param name="Latest">For each leg, the latest time at which it can end.</param>
/// <param name="Rates">The least cost of a detour: a fixed part, which may be negative, and rates for it.</param>
/// <param name="Waiting">The minutes of waiting in the route, which a detour may use for nothing.</param>
internal sealed record FloorRoute(
    int Table,
    LiveSite[] Sites,
    double[] Earliest,
    double[] Latest,
    CostTariff Rates,
    double Waiting
)
{
    public static FloorRoute Of(RouteTail tail)
    {
        var (vehicle, head) = (tail.Type.Vehicle, tail.Head);
        var busy = head.Ready - head.Left + tail.Drives.Minutes + tail.ServiceMinutes;
        var minutes = double.IsFinite(tail.LeastMinutes) ? tail.LeastMinutes : busy;
        return new FloorRoute(
            vehicle.Table,
            [.. tail.Legs.Select(leg => leg.From), .. vehicle.Returns ? [vehicle.Depot] : Array.Empty<LiveSite>()],
            Array.ConvertAll(tail.Legs, leg => leg.Before.Ends),
            Array.ConvertAll(tail.Legs, leg => leg.After.Latest),
            tail.Type.Tariff with
            {
                PerUse = tail.CostOf(tail.Drives, minutes) - tail.Cost,
            },
            minutes - busy
        );
    }

    /// <summary>The cost of the least km and the least minutes that the job adds, whatever the vehicle holds.</summary>
    public double LeastCost(LiveJob job, double now, TravelTable table)
    {
        var (pickup, delivery) = (job.Pickup, job.Delivery);
        var (toPickup, km, minutes) = (Drive.Impossible, Drive.Unreachable, Drive.Unreachable);
        for (var leg = 0; leg < Earliest.Length && Earliest[leg] <= delivery.To + Limits.Slack; leg++)
        {
            var mayPickUp = Earliest[leg] <= pickup.To + Limits.Slack;
            if (Latest[leg] + Limits.Slack < pickup.From || (!mayPickUp && toPickup.Km == Drive.Unreachable))
            {
                continue;
            }

            if (
                toPickup.Km < Drive.Unreachable
                && Passes(leg, delivery, table.Least(Sites[leg], delivery.Site)) is { } later
            )
            {
                Consider(toPickup.Then(later));
            }

            var there = mayPickUp ? table.Least(Sites[leg], pickup.Site) : Drive.Impossible;
            if (mayPickUp && Passes(leg, pickup, there) is { } alone)
            {
                toPickup = new Drive(Math.Min(toPickup.Minutes, alone.Minutes), Math.Min(toPickup.Km, alone.Km), 0);
                if (Passes(leg, delivery, there.Then(table.Least(pickup.Site, delivery.Site))) is { } together)
                {
                    Consider(together);
                }
            }
        }

        return km < Drive.Unreachable
            ? Rates.Of(km, Math.Max(0, minutes + pickup.Minutes + delivery.Minutes - Waiting))
            : double.PositiveInfinity;

        void Consider(Drive detour) => (km, minutes) = (Math.Min(km, detour.Km), Math.Min(minutes, detour.Minutes));

        // The detour of a leg by way of a stop, or null if the vehicle would be late there or afterwards.
        Drive? Passes(int leg, LiveStop stop, Drive there)
        {
            var start = Math.Max(Math.Max(now, Earliest[leg]) + there.Minutes, stop.From);
            if (start > stop.To + Limits.Slack)
            {
                return null;
            }

            var isOpen = leg + 1 == Sites.Length;
            var onward = isOpen ? default : table.Least(stop.Site, Sites[leg + 1]);
            if (start + stop.Minutes + onward.Minutes > Latest[leg] + Limits.Slack)
            {
                return null;
            }

            var direct = isOpen ? default : table.Least(Sites[leg], Sites[leg + 1]);
            return new Drive(there.Minutes + onward.Minutes - direct.Minutes, there.Km + onward.Km - direct.Km, 0);
        }
    }
}
