using FreightMarket.Model.Retail;

namespace FreightMarket.TestSupport.Retail;

internal static class RetailRuns
{
    /// <summary>What a run gives, without grains. It throws if the result fails the check.</summary>
    public static RetailResult Plan(Scenario scenario, RetailMethod? method = null)
    {
        scenario = scenario with { Retail = scenario.Retail! with { Method = method ?? scenario.Retail.Method } };
        return Task.Run(() => InProcess.Run(scenario)).GetAwaiter().GetResult().Retail!;
    }
}
