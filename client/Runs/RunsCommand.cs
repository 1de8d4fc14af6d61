using System.CommandLine;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Reports;
using FreightMarket.Reports.Experiments;
using FreightMarket.Silo;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Client.Runs;

/// <summary>`runs`: lists the stored jobs.</summary>
internal sealed class RunsCommand : StoredJobCommand
{
    private const int FailureLetters = 100;

    public RunsCommand()
        : base(
            "runs",
            "List the stored runs and experiments, the newest first.",
            "freightmarket runs --cluster \"$CONN\"",
            "freightmarket runs --state out/study --all"
        )
    {
        var all = new Option<bool>("--all") { Description = "Also list the runs of experiments." };
        Add(all);
        WhenGiven(
            async (parsed, folder, cancellation) =>
            {
                if (folder is null)
                {
                    using var cluster = await ConnectToCluster(parsed, cancellation);
                    Show(await cluster.ListJobs(parsed.GetValue(all)), howToResume: _ => null);
                }
                else
                {
                    // If no command is using the folder, every unfinished job is interrupted.
                    var since = OutputFolder.InUseSince(folder.Path) ?? DateTimeOffset.MaxValue;
                    var holdsGame = OutputFolder.HoldsGame(folder.Path);
                    string? HowToResume(Job job) =>
                        !job.IsInterrupted(since) ? null
                        : holdsGame ? "give the play command again to go on"
                        : job.HowToResume(Build.Version);
                    Show(await folder.State.ListJobs(parsed.GetValue(all)), HowToResume);
                }

                return ExitCode.Done;
            }
        );
    }

    /// <param name="howToResume">Gives null for a job that is not interrupted.</param>
    private static void Show(IReadOnlyList<Job> jobs, Func<Job, string?> howToResume)
    {
        List<(string, Func<Job, object?>)> columns =
        [
            ("id", job => job.Id),
            ("name", job => job.Name),
            ("state", job => howToResume(job) is null ? StateOf(job) : "interrupted"),
            ("submitted (UTC)", job => job.Submitted.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss")),
            ("seconds", job => (job.Ended - job.Submitted)?.TotalSeconds),
        ];
        if (jobs.Any(job => !job.IsWantedBy(null) && job.RoleIn(null) is not null))
        {
            columns.Add(("cell", job => job.RoleIn(null)?.Cell));
        }

        columns.Add(("outcome", job => howToResume(job) ?? OutcomeOf(job)));
        Display.Show(Table.Of("runs", jobs.OrderByDescending(job => job.Submitted), [.. columns]));
    }

    private static string StateOf(Job job) => job.Wait is null ? Json.Name(job.State) : "waiting";

    private static string? OutcomeOf(Job job) =>
        job switch
        {
            { Wait: { } wait } => wait.InWords(),
            { Failure: { } failure } => Words.Shortened(failure.ReplaceLineEndings(" "), FailureLetters),
            _ when job.FailedRuns() > 0 => $"{job.FailedRuns():N0} of its runs failed",
            _ => LeadingFigures.OfJob(job.Figures, job.RoleIn(null)?.Figures) switch
            {
                null => null,
                { Name: Job.RunsFigure } runs => Words.Count((long)runs.Value!, "run"),
                var figure => $"{FigureNames.Of(figure.Name)} {Cells.Readable(figure.Value)}",
            },
        };
}
