using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;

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

        var market = scenario.Market!;
        var days = new DaysCheck(market, scenario.Seed, result.Market, verdict);
        if (days.Run() is { } active)
        {
            var lastDay = new DayDraws(market, scenario.Seed, market.Days).Market(active);
            new MarketCheck(new MarketIndex(lastDay, geography), active, result.Market, verdict).Run();
        }
    }
}
