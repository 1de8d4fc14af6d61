using FreightMarket.Model.Experiments;
using MathNet.Numerics.Statistics;

namespace FreightMarket.Reports.Experiments;

/// <summary>
/// What a figure gains when a factor has <paramref name="Level"/> instead of its first level,
/// <paramref name="Baseline"/>.
/// </summary>
internal sealed record Effect(string Factor, string Baseline, string Level, MeanEstimate Difference)
{
    /// <summary>Whether the 95% interval leaves out 0.</summary>
    public bool IsClear => Math.Abs(Difference.Mean) > Difference.Margin;
}

/// <summary>
/// Main effects. A replication has one seed in every cell, so each run is compared with its twin: the run of the same
/// replication that differs in the one factor. A replication's differences are averaged, and the interval comes from
/// the spread of those averages.
/// </summary>
internal static class Effects
{
    /// <summary>Sums in another order differ in their last bits, which is no effect.</summary>
    private const double Noise = 1e-12;

    /// <summary>By factor, level and figure. A run whose twin failed is left out.</summary>
    public static IReadOnlyList<Effect> Of(ExperimentResult result) =>
        [.. result.Plan.Factors.SelectMany((_, factor) => OfFactor(result, factor))];

    public static Table ToTable(IEnumerable<Effect> effects) =>
        Table.Of(
            "effects",
            effects,
            ("factor", effect => effect.Factor),
            ("baseline", effect => effect.Baseline),
            ("level", effect => effect.Level),
            ("figure", effect => effect.Difference.Figure),
            ("replications", effect => effect.Difference.Runs),
            ("effect", effect => effect.Difference.Mean),
            ("ci95Low", effect => effect.Difference.Mean - effect.Difference.Margin),
            ("ci95High", effect => effect.Difference.Mean + effect.Difference.Margin)
        );

    private static IEnumerable<Effect> OfFactor(ExperimentResult result, int factor)
    {
        var baseline = result.Levels[0][factor];
        string[] others =
        [
            .. result.Levels.Select(levels => string.Join('\0', levels.Where((_, index) => index != factor))),
        ];
        var byLevel = result.Runs.ToLookup(run => result.Levels[run.Cell][factor]);
        var twins = byLevel[baseline].ToLookup(run => (others[run.Cell], run.Replication));
        var effects =
            from level in byLevel
            where level.Key != baseline
            let differences = from run in level
            from twin in twins[(others[run.Cell], run.Replication)].Take(1)
            from pair in run.Figures.Join(
                twin.Figures,
                figure => figure.Name,
                figure => figure.Name,
                (own, other) => (own, other)
            )
            where pair is { own.Value: not null, other.Value: not null }
            group (run.Replication, Value: Subtract(pair.own.Value!.Value, pair.other.Value!.Value)) by pair.own.Name
            from figure in differences
            let means = figure
                .GroupBy(difference => difference.Replication, difference => difference.Value)
                .Select(values => values.Average())
                .ToList()
            let estimate = new MeanEstimate(
                level.First().Cell,
                figure.Key,
                means.Count,
                means.Mean(),
                means.Count > 1 ? means.StandardDeviation() : null
            )
            select new Effect(result.Plan.Factors[factor], baseline, level.Key, estimate);
        return effects;
    }

    private static double Subtract(double value, double other) =>
        Math.Abs(value - other) > Noise * Math.Abs(other) ? value - other : 0;
}
