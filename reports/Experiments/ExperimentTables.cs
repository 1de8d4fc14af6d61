using FreightMarket.Model.Experiments;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FreightMarket.Reports.Experiments;

/// <summary>One figure over the finished runs of one cell. With a single run there is no spread to tell.</summary>
internal sealed record MeanEstimate(int Cell, string Figure, int Runs, double Mean, double? StandardDeviation)
{
    /// <summary>Half of the 95% interval of the mean, by Student's t.</summary>
    public double? Margin =>
        StandardDeviation is { } spread ? StudentT.InvCDF(0, 1, Runs - 1, 0.975) * spread / Math.Sqrt(Runs) : null;
}

internal sealed class ExperimentTables(ExperimentResult result)
{
    /// <summary>The figures that any run has, in the order of result.json.</summary>
    public IReadOnlyList<string> Figures { get; } =
    [
        .. result
            .Runs.SelectMany(run => run.Figures)
            .Where(figure => figure.Value is not null)
            .Select(figure => figure.Name)
            .Distinct(),
    ];

    public IReadOnlyList<MeanEstimate> Estimates =>
        field ??= [
            .. from cell in result.Runs.GroupBy(run => run.Cell)
            from figure in Figures
            let values = cell.Select(run => Value(run, figure)).OfType<double>().ToList()
            where values.Count > 0
            select new MeanEstimate(
                cell.Key,
                figure,
                values.Count,
                values.Mean(),
                values.Count > 1 ? values.StandardDeviation() : null
            ),
        ];

    public Table Runs() =>
        new(
            "runs",
            [.. result.Plan.Factors, "replication", "seed", "run", "state", .. Figures, "error"],
            result.Runs.Select(run =>
                (IReadOnlyList<object?>)
                    [
                        .. result.Levels[run.Cell],
                        run.Replication,
                        run.Seed,
                        run.RunId,
                        run.Failure is null ? "done" : "failed",
                        .. Figures.Select(figure => Value(run, figure)),
                        run.Failure,
                    ]
            )
        );

    /// <summary>A row a cell, with four columns for each figure.</summary>
    public Table Summary()
    {
        var estimates = Estimates.ToDictionary(estimate => (estimate.Cell, estimate.Figure));
        return new Table(
            "summary",
            [
                .. result.Plan.Factors,
                "runs",
                "failed",
                .. Figures.SelectMany(name =>
                    (string[])[$"{name}.mean", $"{name}.sd", $"{name}.ci95Low", $"{name}.ci95High"]
                ),
            ],
            result
                .Runs.GroupBy(run => run.Cell)
                .Select(cell =>
                    (IReadOnlyList<object?>)
                        [
                            .. result.Levels[cell.Key],
                            cell.Count(),
                            cell.Count(run => run.Failure is not null),
                            .. Figures
                                .Select(figure => estimates.GetValueOrDefault((cell.Key, figure)))
                                .SelectMany(estimate =>
                                    (double?[])
                                        [
                                            estimate?.Mean,
                                            estimate?.StandardDeviation,
                                            estimate?.Mean - estimate?.Margin,
                                            estimate?.Mean + estimate?.Margin,
                                        ]
                                ),
                        ]
                )
        );
    }

    /// <summary>The first figure of each section, which is its total profit or cost.</summary>
    public Summary Headline()
    {
        var failed = result.Runs.Count(run => run.Failure is not null);
        var shown = Figures.DistinctBy(figure => figure.Split('.')[0]).ToList();
        var estimates = Estimates.ToLookup(estimate => (estimate.Cell, estimate.Figure));
        return new Summary(
            $"Experiment {result.Plan.Name}",
            [
                $"{result.Runs.Count} runs in {result.Plan.Cells} cells{(failed > 0 ? $"; {failed} failed" : "")}. "
                    + $"Means, with their 95% margins:",
            ],
            new Table(
                "headline",
                [.. result.Plan.Factors, .. shown.SelectMany(figure => (string[])[figure, "+/-"])],
                result.Levels.Select(
                    (levels, cell) =>
                        (IReadOnlyList<object?>)
                            [
                                .. levels,
                                .. shown
                                    .Select(figure => estimates[(cell, figure)].FirstOrDefault())
                                    .SelectMany(found => (double?[])[found?.Mean, found?.Margin]),
                            ]
                )
            )
        );
    }

    private static double? Value(RunOutcome run, string figure) =>
        run.Figures.FirstOrDefault(found => found.Name == figure)?.Value;
}
