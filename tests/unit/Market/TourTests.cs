using FreightMarket.Input;
using FreightMarket.Input.Generating;
using FreightMarket.Input.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Exact;
using FreightMarket.Solvers.Market.Published;
using FreightMarket.Solvers.Market.Tours;
using FreightMarket.TestSupport.Market;
using Google.OrTools.LinearSolver;

namespace FreightMarket.UnitTests.Market;

public sealed class TourTests
{
    [Fact]
    public void A_tours_amounts_carry_as_much_as_a_linear_program_can()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var territory = TerritoryOf(OddMarkets.Of(seed, nodes: 8));
            var tour = new Tour(territory, territory.Depots[0], [.. Enumerable.Range(0, 8)]);

            Assert.Equal(MostQuantity(tour), tour.Total.Supply, 1e-6);
            Assert.Equal(tour.Total.Supply, tour.Amounts().Sum(amount => amount.Pickup + amount.Delivery), 1e-6);
        }
    }

    [Fact]
    public void The_exact_best_reply_is_that_of_brute_force()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var scenario = OddMarkets.Of(seed, nodes: 6);
            var company = new FirmView(
                new MarketLayout(
                    scenario with
                    {
                        Market = scenario.Market with { PriceSlope = 0, MipBudget = 60 },
                    },
                    Geography.Of(scenario)
                ).Slice(0)
            );

            var reply = Disclosing.BestReply(company.Plan([], new Surroundings(0, [])), CancellationToken.None);

            Assert.Equal(MostProfit(company.Territory), reply.Profit, 1e-3);
            Assert.Equal(MostProfit(company.Territory), reply.UpperBound, 1e-3);
            Assert.False(reply.BudgetEnded);
        }
    }

    [Fact]
    public void A_fleet_that_can_drive_no_tour_has_a_best_reply_of_staying_at_home()
    {
        var scenario = OddMarkets.Of(220, nodes: 5);
        var company = new FirmView(new MarketLayout(scenario, Geography.Of(scenario)).Slice(0));

        var reply = Disclosing.BestReply(company.Plan([], new Surroundings(0, [])), CancellationToken.None);

        Assert.Equal((0, 0, false), (reply.Profit, reply.UpperBound, reply.BudgetEnded));
    }

    [Fact]
    public void An_exact_model_accepts_its_own_optimum_and_fails_loudly_if_it_forbids_the_plan_that_it_is_given()
    {
        var forged = 0;
        for (var seed = 0; seed < 25; seed++)
        {
            var scenario = OddMarkets.Of(seed, nodes: 5);
            scenario = scenario with { Market = scenario.Market with { PriceSlope = 0 } };
            var company = new FirmView(new MarketLayout(scenario, Geography.Of(scenario)).Slice(0));
            var idle = company.Plan([], new Surroundings(0, []));
            var depot = company.Territory.Depots[0];
            var (tours, first) = new TourModel(idle, depot, depot.Known, depot.Vehicles).Solve(default);
            var best = new TourPlan(company.Territory, idle.Demand, tours, []);
            double Bound(Depot modelled, int vehicles) =>
                new TourModel(best, modelled, depot.Known, vehicles).Solve(default).Profit.UpperBound;

            Assert.Equal(first.UpperBound, Bound(depot, depot.Vehicles), 0.01);
            if (best.Profit > 0)
            {
                forged++;
                var dearer = depot with { CostPerUnit = depot.CostPerUnit + 0.01 };
                Assert.Throws<WrongBoundException>(() => Bound(dearer, depot.Vehicles));
                Assert.Throws<WrongBoundException>(() => Bound(depot, vehicles: 0));
            }
        }

        Assert.InRange(forged, 10, 25);
    }

    [Fact]
    public void The_central_planner_finds_the_optimum_of_brute_force()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var scenario = OddMarkets.Of(seed, nodes: 6);
            var territory = TerritoryOf(scenario with { Market = scenario.Market with { PriceSlope = 0 } });
            var plan = CentralPlan.Empty(territory);
            for (var round = 1; round <= CentralPlanner.Rounds; round++)
            {
                var planner = new CentralPlanner(territory, plan, seed, round);
                plan = planner.Adopt(
                    [
                        .. planner
                            .Regions()
                            .Select((region, index) => (region.Tours, planner.Search(region, index, default))),
                    ],
                    default
                );
            }

            Assert.Equal(MostProfit(territory), plan.ToTourPlan(territory).Profit, 1e-6);
        }
    }

    [Fact]
    public async Task A_company_without_rivals_finds_the_optimum_of_brute_force()
    {
        for (var seed = 0; seed < 25; seed++)
        {
            var scenario = OddMarkets.Of(seed, nodes: 7);
            var market = scenario.Market with
            {
                PriceSlope = 0,
                Effort = 1,
                Companies = [scenario.Market.Companies[0]],
                Nodes = [.. scenario.Market.Nodes.Select(node => node with { KnownTo = null })],
            };
            scenario = scenario with { Market = market };

            Assert.Equal(MostProfit(TerritoryOf(scenario)), (await InProcess.Run(scenario)).Market.TotalProfit, 0.02);
        }
    }

    // The example of Thorson and Holguín-Veras: 5 units over 3 hours, from two stops or from one.
    [Theory]
    [InlineData(3, 2, 42)]
    [InlineData(5, 0, 32)]
    public void A_bid_is_a_fee_a_stop_and_rates_on_time_and_freight(int first, int second, double bid)
    {
        var scenario = ScenarioReader
            .Parse(
                $$"""
                { "travel": { "metric": "euclidean", "speedKmh": 1 },
                  "market": { "benefitPerUnit": 1, "costPerHour": 1, "capacity": 9, "maxTourMinutes": 999,
                    "bidPerStop": 10, "bidPerHour": 4, "bidPerUnit": 2,
                    "companies": [{ "id": "A", "x": 0, "y": 0, "vehicles": 1 }],
                    "nodes": [{ "id": "a", "x": 1, "y": 0, "production": {{first}} },
                              { "id": "b", "x": 2, "y": 0, "production": {{second}} },
                              { "id": "c", "x": 4, "y": 0, "attraction": 5 }] } }
                """
            )
            .Scenario;
        var territory = TerritoryOf(scenario);

        Assert.Equal(
            bid,
            DeliveryCost.Of(new Tour(territory, territory.Depots[0], [0, 1, 2]), scenario.Market)[2],
            1e-9
        );
    }

    [Theory]
    [InlineData("nearest")]
    [InlineData("centroid")]
    public void The_assignment_problem_keeps_every_node_and_balances_what_can_be(string estimate)
    {
        var scenario = ScenarioReader
            .Parse(
                ScenarioWriter.Write(new MarketGenerator { Nodes = 40, Companies = 1 }.Generate(1)),
                $"market.clusterCost={estimate}"
            )
            .Scenario;
        var company = new FirmView(new MarketLayout(scenario, Geography.Of(scenario)).Slice(0));

        var clusters = new ClusterAssignment(
            company,
            company.Territory.Depots[0],
            Sweep.Clusters(company, company.Territory.Depots[0], company.Territory.Depots[0].Known, default)
        ).Solve(default);

        Assert.Equal(company.Territory.Depots[0].Known, clusters.SelectMany(cluster => cluster).Order());
        Assert.InRange(clusters.Length, 2, 3);
        Assert.All(clusters, cluster =>
        {
            var produced = cluster.Sum(node => company.Slice.Production[node]);
            Assert.Equal(produced, cluster.Sum(node => company.Slice.Attraction[node]));
            Assert.InRange(produced / company.Slice.Production.Sum(), 0.5 / clusters.Length, 1.5 / clusters.Length);
        });
    }

    private static Territory TerritoryOf(Scenario scenario) => new(new MarketLayout(scenario, Geography.Of(scenario)));

    private static double MostProfit(Territory territory) =>
        -Combinations
            .Unions(
                territory.Depots.SelectMany(depot =>
                    Enumerable.Repeat(
                        Combinations.Least(
                            from stops in Combinations.Orders(depot.Known)
                            let tour = new Tour(territory, depot, stops)
                            where tour.SpareMinutes >= 0
                            select (
                                Combinations.Mask(stops),
                                tour.Total.Cost - (territory.Terms.BenefitPerUnit * tour.Total.Supply)
                            )
                        ),
                        depot.Vehicles
                    )
                )
            )
            .Values.Min();

    private static double MostQuantity(Tour tour)
    {
        using var solver = Solver.CreateSolver("GLOP");
        LinearExpr load = new();
        LinearExpr quantity = new();
        foreach (var node in tour.Stops)
        {
            var pickup = solver.MakeNumVar(0, tour.Territory.Production[node], "");
            var delivery = solver.MakeNumVar(0, tour.Territory.Attraction[node], "");
            solver.Add(load - delivery >= 0);
            load = load - delivery + pickup;
            quantity = quantity + pickup + delivery;
            solver.Add(load <= tour.Depot.Capacity);
        }

        solver.Add(load == 0);
        solver.Maximize(quantity);
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();
    }
}
