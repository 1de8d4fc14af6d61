using FreightMarket.Model.Retail;
using FreightMarket.Solvers.Retail;

namespace FreightMarket.TestSupport.Retail;

internal static class RetailRuns
{
    /// <summary>What a run gives, without grains. It throws if the result fails the check.</summary>
    public static RetailResult Plan(Scenario scenario, RetailMethod? method = null)
    {
        scenario = scenario with { Retail = scenario.Retail! with { Method = method ?? scenario.Retail.Method } };
        var geography = Geography.Of(scenario);
        var plans = OwnerSlice
            .All(scenario, geography)
            .Select(slice => RoutingSolver.Solve(slice(), CancellationToken.None));
        return Checked
            .Result(scenario, new RunResult { Retail = RetailResult.Of(scenario.Retail, geography.HasKm, [.. plans]) })
            .Retail!;
    }
}
