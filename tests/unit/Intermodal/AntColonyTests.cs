using FreightMarket.Input.Intermodal;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.UnitTests.Intermodal;

public sealed class AntColonyTests
{
    private static readonly Scenario Scarce = new IntermodalGenerator { Orders = 12, Vehicles = 1 }.Generate(3);

    [Theory]
    [InlineData(0.25, 6, null, true, 12)]
    [InlineData(2, 6, null, true, 96)]
    [InlineData(0.5, 3, 10, true, 15)]
    [InlineData(0.5, 6, null, false, 300)]
    public void Effort_and_the_settings_say_how_many_ants_walk(
        double effort,
        int ants,
        int? iterations,
        bool extras,
        long expected
    )
    {
        var colony = new ColonySettings
        {
            Ants = ants,
            Iterations = iterations,
            Prices = extras,
            Annealing = extras,
        };

        var found = IntermodalBoundTests.Solve(
            Scarce with
            {
                Intermodal = Scarce.Intermodal with { Effort = effort, Colony = colony },
            }
        );

        Assert.Equal(expected, found.Ants);
        Assert.InRange(found.Bound, 1, found.Plan.Cost);
    }

    // Trails record box sets, not vehicles, so here only the slots are short.
    [Fact]
    public void An_ant_rebuilds_the_best_plan_from_its_trails_and_misses_it_without_them()
    {
        var scenario = new IntermodalGenerator { Orders = 12, Vehicles = 99 }.Generate(3);
        var best = IntermodalBoundTests.Solve(scenario).Plan;

        Assert.Equal(best.Cost, CostOfAnt(scenario, best, pheromoneWeight: 1), 0.01);
        Assert.InRange(CostOfAnt(scenario, best, pheromoneWeight: 0), best.Cost + 1, double.MaxValue);
    }

    [Fact]
    public void A_trail_rises_with_the_best_plan_and_fades_under_an_ant()
    {
        var trails = new PheromoneTrails(new ColonySettings { Evaporation = 0.25, LocalDecay = 0.5 });
        var component = new TrailComponent(0, 1, 0);

        trails.Reward(new HashSet<TrailComponent> { component });
        Assert.Equal(0.02 + (0.25 * 0.98), trails[component], 9);

        trails.Walk([component]);
        Assert.Equal(0.02 + (0.125 * 0.98), trails[component], 9);
    }

    /// <summary>An ant without prices or local search, so that only the trails tell it of the best plan.</summary>
    private static double CostOfAnt(Scenario scenario, HaulPlan best, double pheromoneWeight)
    {
        var settings = new ColonySettings
        {
            PheromoneWeight = pheromoneWeight,
            Evaporation = 1,
            Exploitation = 1,
        };
        var problem = IntermodalProblem.Of(ForwarderSlice.All(scenario, Geography.Of(scenario))[0], []);
        var trails = new PheromoneTrails(settings);
        var dispatcher = Dispatcher.ByCostAlone(problem);
        var ant = new Ant(problem, settings, dispatcher, trails, new Rng(1), WorkCounter.Unlimited());
        trails.Reward(
            ant.PathOf(new HaulPlan(problem, HaulMapping.Restore(problem, best.Hauls.Select(HaulMapping.Book))))
        );
        return ant.Build().Cost;
    }
}
