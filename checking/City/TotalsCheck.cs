using FreightMarket.Model.City;
using FreightMarket.Roads.City;

namespace FreightMarket.Checking.City;

/// <summary>Recomputes a run's totals over all sections.</summary>
internal static class TotalsCheck
{
    /// <summary>Verifies the figures that the result gives; another program's result need not have any.</summary>
    public static void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict)
    {
        if (result.Totals is not { } given)
        {
            return;
        }

        var actual = All(new RunTotals(scenario, geography, result).Sum())
            .ToDictionary(figure => figure.Name, figure => figure.Value);
        foreach (var (name, value) in All(given))
        {
            // Figures must match to 0.005, which is too loose for a share, so shares are compared in percent.
            var isShare = name.EndsWith("Share", StringComparison.Ordinal);
            var scale = isShare ? 100 : 1;
            var unit = isShare ? ", in percent," : "";
            verdict.MatchIfGiven("totals", name + unit, scale * value, scale * actual.GetValueOrDefault(name));
        }

        static IEnumerable<Figure> All(Totals totals) =>
            totals
                .Parts()
                .SelectMany(part => part.Activity.Figures($"totals.{part.Section}"))
                .Concat(totals.Figures("totals"))
                .Concat(totals.ClassFigures());
    }
}
