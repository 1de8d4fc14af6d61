using FreightMarket.Model.Intermodal;

namespace FreightMarket.Checking.Intermodal;

/// <summary>The checker's entry to the intermodal section.</summary>
internal sealed class IntermodalRules : ISectionRules
{
    public ISectionInfo Section { get; } = new IntermodalInfo();

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict)
    {
        if (result.Intermodal is null)
        {
            verdict.Break("intermodal.missing", "the scenario has an intermodal section, but the result does not");
            return;
        }

        new IntermodalCheck(scenario, geography, result, verdict).Run();
    }
}
