using FreightMarket.Checking;
using FreightMarket.Input.Generating;

namespace FreightMarket.TestSupport;

/// <summary>Runs the checker on the results that tests make.</summary>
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
