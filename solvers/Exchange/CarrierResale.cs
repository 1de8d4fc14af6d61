using FreightMarket.Solvers.Routing.Live;

namespace FreightMarket.Solvers.Exchange;

/// <summary>
/// A carrier's turns in a resale: it pools its work, bids its cost for a bundle, and takes the bundle.
/// </summary>
internal sealed class CarrierResale(CarrierPlanner planner)
{
    public CarrierPool Pool(CarrierState state, PoolCall call)
    {
        var plan = planner.Open(state, call.Clock);
        var tours =
            from route in state.Plan.Routes.Index()
            let tail = route.Item.TailAt(call.Clock.Time, route.Index, planner.Types[route.Item.Type])
            where tail is not null
            let bid = BidFor(tail.Type, route.Item.Km, route.Item.Return - route.Item.Departure)
            select new PooledTour(new VehicleWork(tail.Head, tail.Visits), bid);
        return new CarrierPool(
            Array.ConvertAll(planner.Types, type => type.Vehicle),
            plan.Spare,
            [.. tours],
            [.. plan.Unserved.Where(job => job.Price is not null)],
            [.. plan.Idle.SelectMany(idle => SampleBids(idle, call.Samples))]
        );
    }

    public BundleBid Bid(CarrierState state, BundleCall call)
    {
        var before = planner.Open(state, call.Clock);
        return new BundleBid(With(before, call.Bundle)?.Score().Cost - before.Score().Cost);
    }

    public (CarrierState State, CarrierStatement Statement) Take(CarrierState state, ResaleCall call) =>
        planner.Commit(state, With(planner.Open(state, call.Clock), call.Bundle)!, call.Clock);

    private static TripBid BidFor(LiveType type, double km, double minutes) =>
        new(type.Number, km, minutes, type.Tariff.Of(km, minutes));

    /// <summary>Bids for a trip with each sample alone, and with the samples up to it in a row, fit or not.</summary>
    private static IEnumerable<TripBid> SampleBids(RouteTail idle, LiveJob[] samples)
    {
        var ordered = samples.OrderBy(job => job.Pickup.From).SelectMany(VisitsOf).ToArray();
        var trips = Enumerable
            .Range(0, samples.Length)
            .SelectMany(job => new[] { (2 * job)..((2 * job) + 2), ..((2 * job) + 2) });
        return trips
            .Distinct()
            .Select(visits => new RouteTail(idle.Type, idle.Head, idle.Now, ordered[visits], cost: 0))
            .Where(trip => trip.Drives.Minutes < Drive.Unreachable)
            .Select(trip =>
                BidFor(trip.Type, trip.Drives.Km, trip.Legs[^1].Before.Duration + trip.Legs[^1].Drive.Minutes)
            );

        static LiveVisit[] VisitsOf(LiveJob job) => [new(job, IsPickup: true), new(job, IsPickup: false)];
    }

    /// <summary>The cheaper of two plans with the bundle; null if neither keeps the rules.</summary>
    private OpenPlan? With(OpenPlan plan, ResaleBundle bundle)
    {
        OpenPlan?[] ways = [Inserting(plan, bundle), planner.Effort > 0 ? AsProposed(plan, bundle) : null];
        return ways.Where(way => way is not null && double.IsFinite(way.Score().Cost)).MinBy(way => way!.Score().Cost);
    }

    /// <summary>Keeps the order of the jobs that stay.</summary>
    private OpenPlan? Inserting(OpenPlan plan, ResaleBundle bundle)
    {
        var (changed, scan) = (plan.Copy(), new JobScan());
        changed.Remove(bundle.GivenUp.ToHashSet());
        foreach (var job in double.IsFinite(changed.Score().Cost) ? bundle.TakenOn : [])
        {
            var outside = planner.Owns(job) ? job.Price : null;
            if (changed.Insert(job, scan, outside ?? double.PositiveInfinity) is null)
            {
                if (outside is null)
                {
                    return null;
                }

                changed.Unserved.Add(job);
            }
        }

        return changed;
    }

    private OpenPlan AsProposed(OpenPlan plan, ResaleBundle bundle)
    {
        var spare = Array.ConvertAll(plan.Idle, idle =>
            plan.Spare[idle.Type.Number]
            + plan.Tails.Count(tail => tail.Type == idle.Type)
            - bundle.Tours.Count(tour => tour.Head.Type == idle.Type.Number)
        );
        return new OpenPlan(
            plan.Idle,
            spare,
            [
                .. bundle.Tours.Select(tour => new RouteTail(
                    planner.Types[tour.Head.Type],
                    tour.Head,
                    plan.Now,
                    tour.Visits
                )),
            ],
            [.. plan.Unserved.Where(job => job.Price is null), .. bundle.Unserved]
        );
    }
}
