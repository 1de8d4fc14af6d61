using FreightMarket.Engine;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.TestSupport;

/// <summary>Runs the engine without a silo.</summary>
internal static class InProcess
{
    /// <summary>The result, which has passed its check. The agent bids for the external companies.</summary>
    public static async Task<RunResult> Run(Scenario scenario, Func<AgentQuestion, AgentBids> agent = null)
    {
        using var pool = new SolverPool(threads: 1);
        return await RunPlan.Run(new LocalHost(pool) { Agent = agent }, scenario);
    }
}
