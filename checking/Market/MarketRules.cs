using FreightMarket.Model.Market;
using FreightMarket.Model.Travel;

namespace FreightMarket.Checking.Market;

/// <summary>The rules of `check` for the market section.</summary>
internal sealed class MarketRules : ISectionRules
{
    public ISectionInfo Section { get; } = new MarketInfo();

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict)
    {
        if (result.Market is null)
        {
            verdict.Break("market.missing", "the scenario has a market, but the result does not");
            return;
        }

        new MarketCheck(new MarketIndex(scenario.Market!, geography), result.Market, verdict).Run();
    }
}
