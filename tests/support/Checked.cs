using FreightMarket.Checking;
using FreightMarket.Input.Generating;

namespace FreightMarket.TestSupport;

internal static class Checked
{
    /// <summary>The result, if it passes the check.</summary>
    public static RunResult Result(Scenario scenario, RunResult result) =>
        Checker.Check(scenario, result) is { Passed: false } verdict
            ? throw new InvalidOperationException(
                $"{string.Join('\n', verdict.Violations)}\nin {ScenarioWriter.Write(scenario)}"
            )
            : result;
}
