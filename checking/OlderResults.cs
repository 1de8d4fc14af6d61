using FreightMarket.Model.Network;

namespace FreightMarket.Checking;

/// <summary>Says how to check a result of release 1.0 on a map. A result does not name its release.</summary>
internal static class OlderResults
{
    /// <summary>Null unless the result fails as one would that was found on other roads.</summary>
    public static string? Advice(Scenario scenario, Verdict verdict)
    {
        if (scenario.Travel.Roads?.Sites is null || !verdict.Violations.Any(IsAboutRoads))
        {
            return null;
        }

        return scenario.Travel.Delays == MapDelays.None
            ? "If release 1.0 wrote this result, it read the map or placed a site differently. "
                + "Check it with that release, or run the scenario again."
            : "If release 1.0 wrote this result, its drives had no delays. Check it with --set travel.delays=none.";
    }

    private static bool IsAboutRoads(Violation violation) =>
        violation.Rule.StartsWith("network.", StringComparison.Ordinal);
}
