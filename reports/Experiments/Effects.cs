using FreightMarket.Model.Experiments;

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
    /// <summary>By factor, level and figure. A run whose twin failed is left out.</summary>
    public static IReadOnlyList<Effect> Of(ExperimentResult result) =>
        [
            .. result.Plan.Factors.SelectMany(
                (_, factor) => OfFactor(result, factor, run => result.Levels[run.Cell][factor])
            ),
        ];

    /// <summary>
    /// The effects on some figures in each cell, with the other factors held at its levels. They show where factors
    /// interact, so there are none unless two factors vary.
    /// </summary>
    public static IReadOnlyList<Effect> InCells(ExperimentResult result, IReadOnlyCollection<string> figures)
    {
        var kept = result with
        {
            Runs =
            [
                .. result.Runs.Select(run =>
                    run with
                    {
                        Figures = [.. run.Figures.Where(figure => figures.Contains(figure.Name))],
                    }
                ),
            ],
        };
        var varied = result.VariedFactors();
        return varied.Count < 2 ? [] : [.. varied.SelectMany(factor => OfFactor(kept, factor, run => run.Cell))];
    }

    /// <summary>Each row starts with the levels of its cell.</summary>
    public static Table ToCellTable(ExperimentResult result, IReadOnlyList<Effect> effects)
    {
        var table = ToTable(effects);
        return new Table(
            "cell-effects",
            [.. result.Plan.Factors, .. table.Columns],
            effects.Zip(table.Rows, (effect, row) => (object?[])[.. result.Levels[effect.Difference.Cell], .. row])
        );
    }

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
            ("ci95Low", effect => effect.Difference.Low),
            ("ci95High", effect => effect.Difference.High)
        );

    /// <summary>Runs with one key make one effect. They must have the same level of the factor.</summary>
    private static IEnumerable<Effect> OfFactor<TKey>(ExperimentResult result, int factor, Func<RunOutcome, TKey> key)
    {
        var baseline = result.Levels[0][factor];
        string[] otherLevels =
        [
            .. result.Levels.Select(levels => string.Join('\0', levels.Where((_, index) => index != factor))),
        ];
        var atBaseline = result.Runs.ToLookup(run => result.Levels[run.Cell][factor] == baseline);
        var twins = atBaseline[true].ToLookup(run => (otherLevels[run.Cell], run.Replication));
        foreach (var runs in atBaseline[false].GroupBy(key))
        {
            var cell = runs.First().Cell;
            var differences = new List<TwinDifference>();
            foreach (var run in runs)
            {
                if (twins[(otherLevels[run.Cell], run.Replication)].FirstOrDefault() is { } twin)
                {
                    differences.AddRange(Differences(run, twin));
                }
            }

            foreach (var figure in differences.GroupBy(difference => difference.Figure))
            {
                var byReplication = figure.GroupBy(
                    difference => difference.Replication,
                    difference => difference.Value
                );
                List<double> means = [.. byReplication.Select(values => values.Average())];
                var estimate = MeanEstimate.Of(cell, figure.Key, means);
                yield return new Effect(result.Plan.Factors[factor], baseline, result.Levels[cell][factor], estimate);
            }
        }
    }

    /// <summary>The difference in each figure that both runs have.</summary>
    private static IEnumerable<TwinDifference> Differences(RunOutcome run, RunOutcome twin)
    {
        var twinValues = twin.Figures.ToLookup(figure => figure.Name, figure => figure.Value);
        foreach (var figure in run.Figures)
        {
            if (figure.Value is { } value && twinValues[figure.Name].FirstOrDefault() is { } twinValue)
            {
                yield return new TwinDifference(figure.Name, run.Replication, MeanEstimate.Subtract(value, twinValue));
            }
        }
    }

    /// <summary>A run's figure minus its twin's.</summary>
    private sealed record TwinDifference(string Figure, int Replication, double Value);
}
