using FreightMarket.Grains.Booking;
using FreightMarket.Grains.Market;
using FreightMarket.Grains.Network;
using FreightMarket.Grains.Retail;

namespace FreightMarket.Grains;

/// <summary>The order of a run's stages.</summary>
internal static class RunPlan
{
    private static readonly IStage[] Stages = [new AssignmentStage(), new MarketStage(), new RetailStage(), new BookingStage(), new PathStage()];

    public static async Task<RunResult> Play(RunContext run, Scenario scenario)
    {
        var result = new RunResult { Name = scenario.Name, Seed = scenario.Seed };
        foreach (var stage in Stages.Where(stage => stage.AppliesTo(scenario)))
        {
            result = await run.Once(stage.Name, () => stage.Plan(run, scenario, result));
        }

        return result;
    }

    public static Task Abandon(RunContext run, Scenario scenario) =>
        Task.WhenAll(Stages.Where(stage => stage.AppliesTo(scenario)).Select(stage => stage.Abandon(run, scenario)));
}
