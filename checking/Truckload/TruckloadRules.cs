using FreightMarket.Model.Truckload;

namespace FreightMarket.Checking.Truckload;

/// <summary>The checker's entry to the truckload section.</summary>
internal sealed class TruckloadRules : ISectionRules
{
    public ISectionInfo Section { get; } = new TruckloadInfo();

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict)
    {
        if (result.Truckload is null)
        {
            verdict.Break("truckload.missing", "the scenario has a truckload section, but the result does not");
            return;
        }

        new TruckloadCheck(scenario, geography, result, verdict).Run();
    }
}
