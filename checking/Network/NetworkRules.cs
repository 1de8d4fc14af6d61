using FreightMarket.Model.Network;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Network;

/// <summary>The road network's part in the check of a result.</summary>
internal sealed class NetworkRules : ISectionRules
{
    public ISectionInfo Section { get; } = new NetworkInfo();

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict)
    {
        NetworkCheck.Check(scenario, result, verdict);

        // The market's certificate tries every node in every tour.
        if (scenario.Market is { } market)
        {
            MarketIndex.ExpectDrives(market, geography);
        }
    }

    public void CheckDerived(Scenario scenario, Geography geography, RunResult result, Verdict verdict) =>
        NetworkCheck.CheckJourneys(scenario, result, verdict);
}
