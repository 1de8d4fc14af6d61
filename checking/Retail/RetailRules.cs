using FreightMarket.Model.Retail;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Retail;

/// <summary>The retail section's part in the check of a result.</summary>
internal sealed class RetailRules : ISectionRules
{
    public ISectionInfo Section { get; } = new RetailInfo();

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict)
    {
        if (result.Retail is null)
        {
            verdict.Break("retail.missing", "the scenario has a retail section, but the result does not");
            return;
        }

        new RetailCheck(new RetailIndex(scenario, geography), result.Retail, verdict).Run();
    }
}
