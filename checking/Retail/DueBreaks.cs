using FreightMarket.Model.Retail;

namespace FreightMarket.Checking.Retail;

internal static class DueBreaks
{
    /// <summary>The fewest breaks that a rested driver needs for so many minutes of driving.</summary>
    public static double DueIn(this BreakRule rule, double minutes) =>
        minutes <= rule.After + Limits.Slack ? 0 : Math.Floor((minutes - Limits.Slack) / rule.After);
}
