using FreightMarket.Model.City;
using FreightMarket.Model.Travel;

namespace FreightMarket.Checking.City;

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
            // Half a cent is room for money, but half a percent is too much for a share.
            var (scale, unit) = name.EndsWith("Share", StringComparison.Ordinal) ? (100, ", in percent,") : (1, "");
            verdict.MatchIfGiven("totals", name + unit, scale * value, scale * actual.GetValueOrDefault(name));
        }

        static IEnumerable<Figure> All(Totals totals) =>
            totals
                .Parts()
                .SelectMany(part => part.Activity.Figures($"totals.{part.Section}"))
                .Concat(totals.Figures("totals"));
    }
}
