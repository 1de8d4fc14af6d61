using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Runs;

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
    OrderedDictionary<string, double?> Figures
)
{
    public static JobAnswer From(Job job) =>
        new(
            job.Id,
            job.Id.StartsWith(Fingerprint.RunPrefix) ? "run" : "experiment",
            job.Name,
            job.State,
            job.Submitted,
            job.Ended,
            job.Failure,
            job.Experiment,
            new(job.Figures.Select(figure => KeyValuePair.Create(figure.Name, figure.Value)))
        );
}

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
