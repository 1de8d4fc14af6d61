using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Model.Market;
using FreightMarket.Reports;
using FreightMarket.Reports.Pages;
using FreightMarket.Reports.Pages.Chapters;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Silo.Http;

/// <summary>The page of a job that has no result: a chapter for each section that has reported a round.</summary>
internal static class ProgressPage
{
    private const int RoundsListed = 200;

    public static Page Of(Job job, IReadOnlyList<Progress> progress, MarketMap? board)
    {
        var subtitle = job.State switch
        {
            JobState.Failed => $"It failed: {job.Failure}",
            JobState.Cancelled => "It was cancelled.",
            _ when progress.Count == 0 => "Waiting for the next round to end.",
            _ => "The rounds so far. The report takes their place at the end.",
        };
        return new Page(
            job.Name,
            subtitle,
            [.. progress.GroupBy(round => round.Section).Select(section => Chapter(LastPlay([.. section]), board))]
        );
    }

    /// <summary>
    /// A section starts again from its first round when a city plans once more, and an interruption may repeat a
    /// report.
    /// </summary>
    private static List<Progress> LastPlay(List<Progress> rounds)
    {
        var start = Math.Max(0, rounds.FindLastIndex(round => round.Round == 1));
        return [.. rounds[start..].GroupBy(round => round.Round, (_, repeats) => repeats.Last())];
    }

    private static Chapter Chapter(List<Progress> rounds, MarketMap? board)
    {
        var last = rounds[^1];
        var step = last.Section == "experiment" ? "Run" : "Round";
        var objective = last.Market is null ? "Objective" : "Total profit";
        var log = Table.Of(
            "",
            rounds.AsEnumerable().Reverse(),
            (step.ToLowerInvariant(), round => round.Round),
            ("what happened", round => round.Text)
        );
        var curve = Curve.Of("objective", Colour.Blue, rounds.Select(round => ((double)round.Round, round.Objective)));
        return Reports.Pages.Chapter.Of(
            new Summary(
                char.ToUpperInvariant(last.Section[0]) + last.Section[1..],
                [last.Round == 0 ? last.Text : $"{step} {last.Round}: {last.Text}"]
            ),
            [
                last.Of is { } all ? Tile.Part($"{step}s", last.Round, all) : Tile.Whole($"{step}s", last.Round),
                Tile.Amount(objective, last.Objective),
            ],
            [
                .. last.Market is not null && board is not null
                    ? Market([.. rounds.Select(round => round.Market).OfType<MarketRound>()], last, board)
                : curve.Points.Count > 1
                    ? [new CurvesPanel("Objective by round", Axis.Round, new Axis("objective"), curve)]
                : [],
                TablePanel.Of(
                    $"The latest {step.ToLowerInvariant()}s",
                    log with
                    {
                        Rows = log.Rows.Take(RoundsListed),
                    }
                ),
            ]
        );
    }

    private static IEnumerable<Panel?> Market(List<MarketRound> rounds, Progress last, MarketMap board) =>
        [
            // Rounds say only what changed, so the holders are unknown once a lost silo has taken some of them along.
            rounds.Count == rounds[^1].Round
                ? board.Map(rounds).Lightened()
                : null,
            .. MarketChapter.Convergence(rounds),
            MarketChapter.Profits(last.Standings.Select(standing => (standing.Company, standing.Profit)), board.Keys),
        ];
}
