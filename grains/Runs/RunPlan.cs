using FreightMarket.Grains.Booking;
using FreightMarket.Grains.City;
using FreightMarket.Grains.Market;
using FreightMarket.Grains.Network;
using FreightMarket.Grains.Retail;
using FreightMarket.Model.City;
using FreightMarket.Roads.City;

namespace FreightMarket.Grains.Runs;

/// <summary>
/// The order of a run's stages: the cars are assigned, then the freight is planned, under coupling several times.
/// </summary>
internal static class RunPlan
{
    private static readonly IStage[] Cars = [new AssignmentStage()];
    private static readonly IStage[] Freight =
    [
        new MarketStage(),
        new RetailStage(),
        new BookingStage(),
        new PathStage(),
    ];

    public static async Task<RunResult> Play(RunContext run, Scenario scenario)
    {
        var start = await Play(Cars, run, scenario, new RunResult { Name = scenario.Name, Seed = scenario.Seed });
        var result = scenario.City?.Coupling is null
            ? await PlanFreight(run, start)
            : await CouplingLoop.Play(run, scenario, start, PlanFreight);
        if (scenario.City?.Demand is not { } demand)
        {
            return result;
        }

        var city = result.City ?? new CityResult();
        return result with { City = city with { Demand = DemandResult.Of(demand) } };

        async Task<RunResult> PlanFreight(RunContext scope, RunResult soFar)
        {
            var plans = await Play(Freight, scope, scenario, soFar);
            if (!RunTotals.AppliesTo(scenario))
            {
                return plans;
            }

            var totals = await scope.Solve("totals", _ =>
                new RunTotals(scenario, Geography.Of(scenario, plans.Network), plans).Sum()
            );
            return plans with { Totals = totals };
        }
    }

    public static Task Abandon(RunContext run, Scenario scenario)
    {
        var scopes = scenario.City?.Coupling is { } coupling
            ? Enumerable.Range(1, coupling.MaxPasses).Select(pass => CouplingLoop.ScopeOf(run, pass))
            : [run];
        return Task.WhenAll(
            from scope in scopes
            from stage in Freight
            where stage.AppliesTo(scenario)
            select stage.Abandon(scope, scenario)
        );
    }

    private static async Task<RunResult> Play(IStage[] stages, RunContext run, Scenario scenario, RunResult result)
    {
        foreach (var stage in stages.Where(stage => stage.AppliesTo(scenario)))
        {
            result = await run.Once(stage.Name, () => stage.Plan(run, scenario, result));
            if (run.IsEmbedded)
            {
                LargeMaps.FreeMemory(scenario);
            }
        }

        return result;
    }
}
