using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Reports.Experiments;

namespace FreightMarket.Silo.Http;

// What the JSON API sends. Users' scripts rely on these names, so they stand apart from the grains' messages.

/// <summary>The answer of /api/jobs.</summary>
internal sealed record ListAnswer(IReadOnlyList<JobAnswer> Jobs);

/// <summary>The answer of /api/jobs/{id}.</summary>
internal sealed record StatusAnswer(JobAnswer Job, IReadOnlyList<RoundAnswer> Rounds);

/// <summary>A run or an experiment, as the API shows it.</summary>
internal sealed record JobAnswer(
    string Id,
    string Kind,
    string Name,
    JobState State,
    DateTimeOffset Submitted,
    DateTimeOffset? Ended,
    string? Failure,
    string? Experiment,
    OrderedDictionary<string, double?> Figures,
    string? Cell,
    FigureAnswer? Leading,
    IReadOnlyList<string> WaitingFor,
    DateTimeOffset? WaitingSince,
    bool Interrupted
)
{
    /// <summary>A shared run has the cell and the leading figure of the experiment that is asked about.</summary>
    public static JobAnswer From(Job job, bool isInterrupted, string? experiment = null) =>
        new(
            job.Id,
            job.Id.StartsWith(Fingerprint.RunPrefix) ? "run" : "experiment",
            job.Name,
            job.State,
            job.Submitted,
            job.Ended,
            job.Failure,
            job.Experiment,
            new(job.Figures.Select(figure => KeyValuePair.Create(figure.Name, figure.Value))),
            job.RoleIn(experiment)?.Cell,
            LeadingFigures.OfJob(job.Figures, job.RoleIn(experiment)?.Figures) is { } leading
                ? new FigureAnswer(leading.Name, FigureNames.Of(leading.Name), leading.Value)
                : null,
            isInterrupted ? [] : job.Wait?.Companies ?? [],
            isInterrupted ? null : job.Wait?.Since,
            isInterrupted
        );
}

/// <summary>A figure with its path and its name in words, as the API shows it.</summary>
internal sealed record FigureAnswer(string Figure, string Name, double? Value);

/// <summary>A finished round or day, as the API shows it.</summary>
internal sealed record RoundAnswer(
    long Serial,
    string Section,
    int Round,
    int? Of,
    string Text,
    double? Objective,
    int Contested,
    int Transfers,
    double Seconds,
    int? Day,
    int? Days
)
{
    public static RoundAnswer From(Progress round) =>
        new(
            round.Serial,
            round.Section,
            round.Round,
            round.Of,
            round.Text,
            round.Objective,
            round.Contested,
            round.Transfers,
            round.Seconds,
            round.DayNumber,
            round.Days
        );
}
