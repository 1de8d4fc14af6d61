using FreightMarket.Solvers.Routing;
using FreightMarket.TestSupport.Routing;

namespace FreightMarket.UnitTests.Routing;

/// <summary>The exact answer judges the search, so it is itself compared with a list of every plan.</summary>
public sealed class ExactShipmentsTests
{
    [Fact]
    public void Labels_find_the_best_of_all_plans()
    {
        for (var seed = 1; seed <= 60; seed++)
        {
            var problem = SmallShipments.Problem(seed, stops: seed % 6 == 0 ? 5 : 4);
            var (unserved, cost) = ExactShipments.Optimum(problem);
            var listed = BestPlan(problem, [.. Enumerable.Range(0, problem.Stops.Length)], [], []);
            Assert.Equal((seed, listed.Unserved), (seed, unserved));
            Assert.Equal(listed.Cost, cost, 1e-6);
        }
    }

    [Fact]
    public void Each_feature_is_in_a_good_share_of_the_problems()
    {
        var problems = Enumerable.Range(1, 300).Select(seed => SmallShipments.Problem(seed)).ToArray();
        Func<RoutingProblem, bool>[] features =
        [
            problem => problem.Pairs.Length > 0,
            problem => problem.Pairs.Length == 0,
            problem => problem.Stops.Any(stop => stop.From > 0),
            problem => problem.Types.Any(type => type.ReloadMinutes is not null),
            problem => problem.Types.Any(type => type.DrivingLimit is not null),
            problem => problem.Types.Any(type => type.Capacity[1] > 0),
            problem => problem.Types.Max(type => type.CostPerUse) >= 10 * problem.Types.Min(type => type.CostPerUse),
            problem => problem.Types.Max(type => type.CostPerKm) >= 10 * problem.Types.Min(type => type.CostPerKm),
        ];
        Assert.All(features, feature => Assert.InRange(problems.Count(feature), 90, 210));
    }

    /// <summary>The first stop that is left is either unserved, or on a route of some type with some others.</summary>
    private static (int Unserved, double Cost) BestPlan(
        RoutingProblem problem,
        int[] left,
        int[] usedTypes,
        Dictionary<(int Type, string Stops), double> routes
    )
    {
        if (left.Length == 0)
        {
            return (0, 0);
        }

        var without = BestPlan(problem, left[1..], usedTypes, routes);
        var plans = new List<(int, double)> { (without.Unserved + 1, without.Cost) };
        for (var choice = 1; choice < 1 << left.Length; choice += 2)
        {
            int[] stops = [.. left.Where((_, place) => ((choice >> place) & 1) == 1)];
            foreach (var (index, type) in problem.Types.Index())
            {
                var key = (index, string.Join(' ', stops));
                if (!routes.TryGetValue(key, out var cost))
                {
                    routes[key] = cost = Orders(stops, type).Min(order => Cost(problem, type, order));
                }

                if (double.IsFinite(cost) && usedTypes.Count(used => used == index) < type.Count)
                {
                    var rest = BestPlan(problem, [.. left.Except(stops)], [.. usedTypes, index], routes);
                    plans.Add((rest.Unserved, rest.Cost + cost));
                }
            }
        }

        return plans.Min();
    }

    /// <summary>Every order of the stops, with every choice of reloads, and with the depot at the end.</summary>
    private static IEnumerable<int[]> Orders(int[] stops, VehicleType type)
    {
        var longer =
            from first in stops
            from rest in Orders([.. stops.Except([first])], type)
            from reloads in Enumerable.Range(0, type.ReloadMinutes is null ? 1 : 2)
            select (int[])[first, .. Enumerable.Repeat(type.Depot, reloads), .. rest];
        return stops is [var only]
            ?
            [
                [only, type.Depot],
            ]
            : longer;
    }

    private static double Cost(RoutingProblem problem, VehicleType type, int[] order)
    {
        if (!KeepsLoads(problem, type, order))
        {
            return double.PositiveInfinity;
        }

        var legs = order.Prepend(type.Depot).Zip(order).ToArray();
        var busy =
            legs.Sum(leg => type.Travel.Minutes(leg.First, leg.Second))
            + order.Where(site => site != type.Depot).Sum(stop => problem.Stops[stop].Operation);
        var back = Enumerable
            .Range(0, type.DrivingLimit is null ? 1 : 1 << (order.Length - 1))
            .Min(rests => Return(problem, type, legs, rests));
        return back > type.Closes
            ? double.PositiveInfinity
            : type.CostPerUse
                + (type.CostPerKm * legs.Sum(leg => type.Travel.Km(leg.First, leg.Second)))
                + (type.CostPerMinute * (type.PaysWaiting ? back : busy));
    }

    private static bool KeepsLoads(RoutingProblem problem, VehicleType type, int[] order)
    {
        int Place(int stop) => Array.IndexOf(order, stop);
        var spans = problem.Pairs.Select(pair => (From: Place(pair.Pickup), To: Place(pair.Delivery))).ToArray();
        if (spans.Any(span => span.From > span.To || (span.From < 0 && span.To >= 0)))
        {
            return false;
        }

        var carried = spans
            .Where(span => span.From >= 0)
            .Select(span => (span.From, span.To, Goods: problem.Stops[order[span.From]].Pickup))
            .ToList();
        foreach (var stop in order.Where(site => site != type.Depot && site >= 2 * problem.Pairs.Length))
        {
            var place = Place(stop);
            carried.Add((Array.LastIndexOf(order, type.Depot, place), place, problem.Stops[stop].Delivery));
            carried.Add((place, Array.IndexOf(order, type.Depot, place), problem.Stops[stop].Pickup));
        }

        return Enumerable
            .Range(0, order.Length)
            .Select(leg => carried.Where(item => item.From < leg && leg <= item.To).Select(item => item.Goods))
            .All(on => on.Sum(load => load[0]) <= type.Capacity[0] && on.Sum(load => load[1]) <= type.Capacity[1]);
    }

    /// <summary>The return time if the driver rests, needed or not, after each leg in a set of bits.</summary>
    private static double Return(RoutingProblem problem, VehicleType type, (int From, int To)[] legs, int rests)
    {
        var (limit, rest) = type.DrivingLimit ?? new(double.PositiveInfinity, 0);
        var (now, allowed) = (0.0, limit);
        foreach (var (index, (from, to)) in legs.Index())
        {
            var left = type.Travel.Minutes(from, to);
            for (; left > allowed; allowed = limit)
            {
                (now, left) = (now + allowed + rest, left - allowed);
            }

            (now, allowed) = ((rests >> index) & 1) == 1 ? (now + left + rest, limit) : (now + left, allowed - left);
            if (to == type.Depot)
            {
                now += index < legs.Length - 1 ? type.ReloadMinutes.Value : 0;
                continue;
            }

            var stop = problem.Stops[to];
            var open = (stop.Windows ?? [new(stop.From, stop.To)]).Where(window => now <= window.To);
            now = open.Select(window => Math.Max(now, window.From)).Append(double.PositiveInfinity).Min();
            now += stop.Operation;
        }

        return now;
    }
}
