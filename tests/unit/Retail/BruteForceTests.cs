using FreightMarket.Input;
using FreightMarket.Model.Retail;
using FreightMarket.Roads.Journeys;
using FreightMarket.Solvers.Routing;
using FreightMarket.TestSupport.Retail;

namespace FreightMarket.UnitTests.Retail;

public sealed class BruteForceTests
{
    [Theory]
    [InlineData("Exact")]
    [InlineData("Search")]
    public void The_reference_scenario_gets_its_optimum(string method) =>
        Assert.Equal(
            653.425,
            RetailRuns
                .Plan(
                    ScenarioReader.Read(Repository.Shared("scenarios/retail-20.json")).Scenario,
                    Enum.Parse<RetailMethod>(method)
                )
                .TotalCost,
            1e-6
        );

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Exact_and_search_agree_with_brute_force_and_the_papers_methods_do_no_better(bool soft)
    {
        LongTests.Require();
        for (var seed = 0; seed < 30; seed++)
        {
            var scenario = Random(seed, soft, stops: seed % 5 == 1 ? 7 : 6, hasBan: seed % 6 == 0);
            var best = Optimum(scenario);
            foreach (
                var method in seed < 8 ? Enum.GetValues<RetailMethod>() : [RetailMethod.Exact, RetailMethod.Search]
            )
            {
                var plan = RetailRuns.Plan(scenario, method);

                var excess =
                    plan.Unserved.Count == best.Unserved
                        ? plan.TotalCost - best.Cost
                        : 1e6 * (plan.Unserved.Count - best.Unserved);
                Assert.True(
                    excess > -1e-3 && (excess < 1e-3 || method is not (RetailMethod.Exact or RetailMethod.Search)),
                    $"seed {seed}, {method}: {plan.TotalCost} with {plan.Unserved.Count} unserved, against {best}"
                );
            }
        }
    }

    // With fewer stops, the search hands over to the exact method.
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_search_finds_the_exact_optimum_of_thirteen_stops(bool soft)
    {
        LongTests.Require();
        for (var seed = 0; seed < 12; seed++)
        {
            var scenario = Random(seed, soft, stops: 13, hasBan: false);

            var exact = RetailRuns.Plan(scenario, RetailMethod.Exact);
            var search = RetailRuns.Plan(scenario, RetailMethod.Search);

            Assert.Equal(
                (seed, exact.Unserved.Count, Math.Round(exact.TotalCost, 3)),
                (seed, search.Unserved.Count, Math.Round(search.TotalCost, 3))
            );
        }
    }

    [Fact]
    public void The_roulette_favours_the_cheaper_by_the_logit()
    {
        var shares = GeneticAlgorithm.SelectionShares([100_000, 100_100]);

        Assert.Equal(1, shares.Sum(), 1e-12);
        Assert.Equal(Math.Exp(1.5), shares[0] / shares[1], 1e-9);
    }

    private static Scenario Random(int seed, bool soft, int stops, bool hasBan)
    {
        var rng = new Rng(seed, "retail");
        var depot = new RetailOwner
        {
            Id = "depot",
            X = 5,
            Y = 5,
            Vehicles = rng.Between(1, 3),
            Capacity = rng.Pick([12, 40]),
            DepartAt = hasBan || rng.Chance(0.4) ? 10 : null,
            Closes = rng.Chance(0.3) ? 110 : null,
        };
        RetailStop[] rows =
        [
            .. Enumerable
                .Range(0, stops)
                .Select(index => (Index: index, From: rng.Next(80)))
                .Select(stop => new RetailStop
                {
                    Id = $"s{stop.Index}",
                    Owner = depot.Id,
                    X = rng.Uniform(0, 12),
                    Y = rng.Uniform(0, 12),
                    Quantity = rng.Next(14) / 2.0,
                    From = stop.From,
                    To = rng.Chance(0.8) ? stop.From + rng.Next(40) : null,
                }),
        ];
        return new Scenario
        {
            Travel = OddTravel.Among([depot, .. rows], rng),
            Bans = hasBan
                ?
                [
                    new Ban
                    {
                        From = 30,
                        To = 45,
                        Places = ["s0", "s1"],
                    },
                ]
                : [],
            Retail = new RetailSection
            {
                Windows = soft ? WindowRule.Soft : WindowRule.Hard,
                EarlyPenaltyPerMinute = rng.Pick([0, 0.5]),
                LatePenalty = 12,
                MinutesPerUnit = 0.7,
                Carriers = [depot],
                Stops = rows,
            },
        };
    }

    /// <summary>Every route is driven by the check's code.</summary>
    private static (int Unserved, double Cost) Optimum(Scenario scenario)
    {
        var retailIndex = new RetailIndex(scenario, Geography.Of(scenario));
        var stops = scenario.Retail.Stops;
        var owner = scenario.Retail.Carriers[0];
        var vehicles = retailIndex.VehiclesOf(owner.Id)[0];
        var routes = Combinations.Least(
            from order in Combinations.Orders([.. Enumerable.Range(0, stops.Count)])
            let route = Array.ConvertAll(order, stop => stops[stop])
            where IsAllowed(new RouteReplay(retailIndex, vehicles, owner.DepartAt ?? 0, route))
            from departure in owner.DepartAt is { } only ? [only] : Departures(route)
            let replay = new RouteReplay(retailIndex, vehicles, departure, route)
            where IsAllowed(replay)
            select (Combinations.Mask(order), replay.Cost)
        );
        return Combinations
            .Unions(Enumerable.Repeat(routes, owner.Vehicles.Value))
            .Min(plan => (stops.Count - int.PopCount(plan.Key), plan.Value));

        bool IsAllowed(RouteReplay replay) =>
            replay.Load <= owner.Capacity
            && !(replay.Return > owner.Closes + 1e-6)
            && (
                retailIndex.Section.Windows == WindowRule.Soft || replay.Visits.TrueForAll(visit => visit.Late == false)
            );

        // The cost bends only where a vehicle that has not waited meets the edge of a window.
        IEnumerable<double> Departures(RetailStop[] route)
        {
            var hurried = new RouteReplay(
                retailIndex,
                vehicles,
                0,
                Array.ConvertAll(route, stop => stop with { From = null })
            );
            var edges = route
                .Zip(hurried.Visits)
                .SelectMany(row => new[] { row.First.From - row.Second.Arrival, row.First.To - row.Second.Arrival });
            return edges.Append(owner.Closes - hurried.Return).OfType<double>().Where(time => time > 0).Append(0);
        }
    }
}
