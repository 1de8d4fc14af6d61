using FreightMarket.Checking;
using FreightMarket.Checking.Retail;
using FreightMarket.Input;
using FreightMarket.Input.Retail;
using FreightMarket.Model.Retail;
using FreightMarket.Roads.Journeys;
using FreightMarket.Solvers.Retail;
using FreightMarket.Solvers.Routing;
using FreightMarket.TestSupport.Retail;

namespace FreightMarket.UnitTests.Retail;

/// <summary>Matrices in which most drives are forbidden, or take a huge number of minutes.</summary>
public sealed class SparseMatrixTests
{
    private const double Huge = 4294967295;

    [Theory]
    [InlineData("sparse-matrix-drops-stops", 11, 54)]
    [InlineData("huge-arcs-drop-stops", 13, 385.5)]
    public void Stops_that_lie_behind_others_are_served(string name, int served, double cost) =>
        Assert.All([RetailMethod.Search, RetailMethod.Exact], method =>
        {
            var path = Repository.File($"tests/unit/Retail/Faults/{name}.vrp");

            Assert.Equal((served, cost), Solve(InstanceFile.Read(path, new Faults(path)), method));
        });

    [Fact]
    public void A_long_ring_is_found_beside_stops_that_no_route_can_take()
    {
        LongTests.Require();
        // The ring runs through nodes 0 to 59. The ten others each hang on one of its nodes, as dead ends.
        const int Ring = 60;
        var instance = new Instance
        {
            Nodes = [.. Enumerable.Repeat(new InstanceNode(1, 0, 0, double.PositiveInfinity), Ring + 10)],
            Fleet = [new InstanceVehicle { Capacity = 100 }],
            Length = (from, to) => IsRoad(from, to) ? 1 : Drive.Unreachable,
            Rounding = Rounding.None,
        };

        Assert.Equal((Ring - 1, Ring), Solve(instance, RetailMethod.Search));

        static bool IsRoad(int from, int to) =>
            Math.Max(from, to) < Ring
                ? to == (from + 7) % Ring
                : Math.Min(from, to) == 1 + (5 * (Math.Max(from, to) - Ring));
    }

    [Fact]
    public void The_search_agrees_with_the_exact_method()
    {
        LongTests.Require();
        var scenarios = Enumerable
            .Range(0, 24)
            .Select(seed => Random(seed, stops: 12, seed % 2 == 0 ? Huge : Drive.Unreachable));
        var slices = scenarios.Select(scenario => OwnerSlice.All(scenario, Geography.Of(scenario)).Single()());

        SearchAlone.AgreesWithExact([.. slices.Select(slice => new OwnerRouting(slice).Problem)]);
    }

    // The plans pass the check, so it also agrees on the cause of each unserved stop.
    [Fact]
    public void The_exact_method_agrees_with_brute_force_and_only_hopeless_stops_are_out_of_reach()
    {
        for (var seed = 0; seed < 40; seed++)
        {
            var scenario = Random(seed, stops: 6, seed % 2 == 0 ? Huge : Drive.Unreachable);
            var retailIndex = new RetailIndex(scenario, Geography.Of(scenario));
            var owner = scenario.Retail!.Carriers[0];
            var vehicles = retailIndex.VehiclesOf(owner.Id)[0];
            var stops = scenario.Retail.Stops;
            var routes = Combinations.Least(
                from order in Combinations.Orders([.. Enumerable.Range(0, stops.Count)])
                let replay = new RouteReplay(retailIndex, vehicles, 0, Array.ConvertAll(order, stop => stops[stop]))
                where replay.HasRoads && replay.Load <= owner.Capacity && replay.Return <= owner.Closes
                where replay.Visits.TrueForAll(visit => visit.Late == false)
                select (Combinations.Mask(order), replay.Cost)
            );
            var best = Combinations
                .Unions(Enumerable.Repeat(routes, owner.Vehicles!.Value))
                .Min(plan => (stops.Count - int.PopCount(plan.Key), plan.Value));

            var plan = RetailRuns.Plan(scenario, RetailMethod.Exact);

            Assert.Equal((seed, best), (seed, (plan.Unserved.Count, plan.TotalCost)));
            var inSomeRoute = stops.Where((_, stop) => routes.Keys.Any(set => (set & (1 << stop)) != 0));
            var hopeless = plan.Unserved.Where(row =>
                row.Cause is UnservedStopCause.Unreachable or UnservedStopCause.WindowOutOfReach
            );
            Assert.Empty(hopeless.Select(row => row.Stop).Intersect(inSomeRoute.Select(stop => stop.Id)));
        }
    }

    [Theory]
    [InlineData(Drive.Unreachable, "unreachable", true)]
    [InlineData(Huge, "window out of reach", true)]
    [InlineData(Huge, "fleet full", true)]
    [InlineData(Huge, "only through others", false)]
    public void The_check_refuses_a_false_reason(double noRoad, string reason, bool isRefused)
    {
        // The only way to s1 and back is through s0 and s2.
        var scenario = Random(seed: 0, stops: 3, noRoad);
        string[] ring = ["depot", "s0", "s1", "s2", "depot"];
        MatrixLeg[] legs =
        [
            .. scenario.Travel.Legs!.Select(leg =>
                leg with
                {
                    Minutes = ring.Zip(ring[1..]).Contains((leg.From, leg.To)) ? 5 : noRoad,
                }
            ),
        ];
        var result = $$"""
            { "retail": { "totalCost": 0, "routes": [], "unserved": [{ "stop": "s0", "reason": "no" },
              { "stop": "s1", "reason": "{{reason}}" }, { "stop": "s2", "reason": "no" }] } }
            """;

        var broken = Forgery.BrokenRules(scenario with { Travel = scenario.Travel with { Legs = legs } }, result, "");

        Assert.Equal(isRefused ? ["retail.reason"] : [], broken);
    }

    private static (int Served, double Cost) Solve(Instance instance, RetailMethod method)
    {
        var stopRule = RoutingSolver.UsualStopRule(instance.Customers.Count(), effort: 1, default);
        var plan = RoutingSolver.Solve(instance, method, stopRule, seed: 1, threads: 1);
        var verdict = new Verdict();
        var cost = instance.Check(plan.Routes, verdict);
        Assert.Empty(verdict.Violations);
        return (plan.Routes.Sum(route => route.Length), Math.Round(cost, 6));
    }

    private static Scenario Random(int seed, int stops, double noRoad)
    {
        var rng = new Rng(seed, "sparse");
        var depot = new RetailOwner
        {
            Id = "depot",
            Vehicles = rng.Between(1, 3),
            Capacity = rng.Pick([15, 40]),
            Closes = 200,
        };
        var hasWindows = seed % 3 == 1;
        RetailStop[] rows =
        [
            .. Enumerable
                .Range(0, stops)
                .Select(index => new RetailStop
                {
                    Id = $"s{index}",
                    Owner = depot.Id,
                    Quantity = rng.Between(1, 5),
                    To = hasWindows ? rng.Between(20, 120) : null,
                }),
        ];
        string[] ids = [depot.Id, .. rows.Select(row => row.Id)];
        var roadShare = rng.Uniform(2.5, 4.5) / stops;
        var legs = ids.SelectMany(start =>
            ids.Where(end => end != start)
                .Select(end => new MatrixLeg
                {
                    From = start,
                    To = end,
                    Minutes = rng.Chance(roadShare) ? rng.Between(1, 20) : noRoad,
                })
        );
        return new Scenario
        {
            Travel = new TravelSettings { Metric = TravelMetric.Matrix, Legs = [.. legs] },
            Retail = new RetailSection { Carriers = [depot], Stops = rows },
        };
    }
}
