using FreightMarket.Engine;

namespace FreightMarket.GrainInterfaces.Runs;

/// <summary>Whether a job is running, or how it ended.</summary>
internal enum JobState
{
    Running,
    Done,
    Failed,
    Cancelled,
}

/// <summary>What is stored and listed of a run or an experiment.</summary>
internal sealed record Job(string Id, string Name, string Version, JobState State, DateTimeOffset Submitted)
{
    /// <summary>The figure of an experiment that counts its runs.</summary>
    public const string RunsFigure = "runs";

    public const string FailedRunsFigure = "failedRuns";

    /// <summary>The attempt's number. It rises when the job starts over, so that no old state is reused.</summary>
    public int Attempt { get; init; } = 1;

    /// <summary>When a later command last took the job up again. A cluster resumes jobs without noting it.</summary>
    public DateTimeOffset? Resumed { get; init; }

    public DateTimeOffset? Ended { get; init; }

    public string? Failure { get; init; }

    /// <summary>The machine on which the job ended.</summary>
    public string? Host { get; init; }

    /// <summary>Of those who want this run, the first: an experiment, or null for a user.</summary>
    public string? Experiment { get; init; }

    /// <summary>The other experiments that have asked for this run. A null stands for a user.</summary>
    public IReadOnlyList<string?> SharedWith { get; init; } = [];

    /// <summary>
    /// Those who asked only for an earlier attempt, with a null for a user. They keep the run from being deleted, but
    /// not from being cancelled.
    /// </summary>
    public IReadOnlyList<string?> AskedEarlier { get; init; } = [];

    /// <summary>What the run is to each experiment that wants it, by the experiment's id.</summary>
    public IReadOnlyDictionary<string, RunRole> Roles { get; init; } = new Dictionary<string, RunRole>();

    /// <summary>Null unless the job is running, and stands still until users' programs answer.</summary>
    public ProgramWait? Wait { get; init; }

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    public double FailedRuns() => Figures.FirstOrDefault(figure => figure.Name == FailedRunsFigure)?.Value ?? 0;

    /// <summary>Whether it is done, and so are all of its runs.</summary>
    public bool HasSucceeded() => State == JobState.Done && FailedRuns() == 0;

    /// <summary>Whether it is unfinished, and was last started or resumed before the given command.</summary>
    public bool IsInterrupted(DateTimeOffset commandStarted) =>
        State == JobState.Running && (Resumed ?? Submitted) < commandStarted;

    /// <summary>A clause that says how an interrupted job goes on, in the given release.</summary>
    public string HowToResume(string version) =>
        Version != version ? $"release {Version} began it, so its command would start a new job"
        : AwaitedBy().Contains(null) ? "give its command again to resume it"
        : "resume or cancel its experiment";

    /// <summary>Its role in this experiment, or given null, in the first that wants it.</summary>
    public RunRole? RoleIn(string? experiment) => Roles.GetValueOrDefault(experiment ?? Experiment ?? "");

    /// <summary>The experiments that have asked for the job, with a null for a user.</summary>
    public string?[] WantedBy() => [Experiment, .. SharedWith];

    /// <summary>Whether this experiment has asked for the job, or given null, whether a user has.</summary>
    public bool IsWantedBy(string? experiment) => WantedBy().Contains(experiment);

    /// <summary>Those who want the job and have asked for its present attempt.</summary>
    public string?[] AwaitedBy() => [.. WantedBy().Except(AskedEarlier)];

    /// <summary>The job once this experiment, or given null a user, has asked for it too.</summary>
    public Job With(string? experiment, RunRole? role) =>
        For(WantedBy().Union([experiment])) with
        {
            AskedEarlier = [.. AskedEarlier.Except([experiment])],
            Roles =
                experiment is null || role is null
                    ? Roles
                    : new Dictionary<string, RunRole>(Roles) { [experiment] = role },
        };

    /// <summary>The job once this experiment no longer wants it. Someone else must still want it.</summary>
    public Job Without(string experiment) =>
        For(WantedBy().Except([experiment])) with
        {
            AskedEarlier = [.. AskedEarlier.Except([experiment])],
            Roles = Roles.Where(role => role.Key != experiment).ToDictionary(),
        };

    /// <summary>Makes this job the next attempt at an ended job, which keeps all who wanted the ended job.</summary>
    public Job After(Job ended) =>
        For(WantedBy().Union(ended.WantedBy())) with
        {
            Attempt = ended.Attempt + 1,
            AskedEarlier = ended.WantedBy(),
            Roles = ended.Roles,
        };

    private Job For(IEnumerable<string?> askers)
    {
        string?[] all = [.. askers];
        return this with { Experiment = all[0], SharedWith = all[1..] };
    }
}

/// <summary>What a run is to an experiment.</summary>
/// <param name="Cell">The run's cell and replication, or its coalition, in words.</param>
/// <param name="Figures">The paths of the figures that the experiment leads with, if it names any.</param>
internal sealed record RunRole(string Cell, IReadOnlyList<string> Figures);

/// <summary>The companies whose programs were asked at a time, of which at least one has not answered.</summary>
internal sealed record ProgramWait(IReadOnlyList<string> Companies, DateTimeOffset Since)
{
    private const int CompaniesNamed = 5;

    /// <summary>A clause for a list or a page.</summary>
    public string InWords() =>
        (
            Companies is [var only]
                ? $"the program of {only} has not answered"
                : $"the programs of {Words.FirstFew(Companies, CompaniesNamed, ", ", " ")} have not all answered"
        ) + $" since {Since.UtcDateTime:yyyy-MM-dd HH:mm:ss} UTC";
}

/// <summary>
/// A job's current status. <paramref name="Progress"/> has what was reported after the asked-for
/// <see cref="Progress.Serial"/>.
/// </summary>
internal sealed record JobStatus(Job? Job, IReadOnlyList<Progress> Progress)
{
    /// <summary>Whether later rounds were left out, to keep the reply small.</summary>
    public bool HasMore { get; init; }
}
