using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;
using Orleans.Runtime.Placement;

namespace FreightMarket.Grains.Runs;

/// <summary>
/// A job that consists of runs, which it feeds to the silos a few at a time. The run grains are the record of what is
/// done: to resume, or to reuse the runs of another job, it asks them all again.
/// </summary>
internal abstract class BatchGrain(SiloServices silo, ISiloStatusOracle cluster) : JobGrain(silo)
{
    private const int ReleasedAtOnce = 8;

    /// <summary>The runs that have been submitted and have not ended, with their programs if any bid.</summary>
    private readonly Dictionary<string, IReadOnlyDictionary<string, string>?> _runsInFlight = [];

    /// <summary>This attempt's runs in which programs bid. Asking for such a run again would start it over.</summary>
    private readonly Dictionary<string, Task> _submittedWithPrograms = [];

    /// <summary>The runs in flight that stand still until users' programs answer.</summary>
    private readonly List<ProgramWait> _waits = [];

    /// <summary>The number of runs that have a place on a silo, even if they are still being built.</summary>
    protected int InFlight { get; private set; }

    protected Dictionary<string, IReadOnlyDictionary<string, string>> ProgramsInFlight() =>
        _runsInFlight.Where(run => run.Value is not null).ToDictionary(run => run.Key, run => run.Value!);

    /// <summary>Plays each of so many runs as soon as a silo has room, and hands over their outcomes.</summary>
    protected async Task Spread<TRun, TOutcome>(
        IAsyncEnumerable<TRun> runs,
        int count,
        Func<TRun, Task<TOutcome>> play,
        Action<TOutcome> record,
        CancellationToken cancellation
    )
    {
        _submittedWithPrograms.Clear();
        var inFlight = new Dictionary<Task<TOutcome>, SiloAddress>();
        await foreach (var run in runs)
        {
            SiloAddress? free;
            while ((free = LeastBusy(inFlight.Values)) is null)
            {
                await CollectEndedRuns();
            }

            inFlight.Add(PlayOn(free, run), free);
            InFlight = inFlight.Count;
        }

        while (inFlight.Count > 0)
        {
            await CollectEndedRuns();
        }

        async Task<TOutcome> PlayOn(SiloAddress home, TRun run)
        {
            // The placement hint travels with every call, so the run's grains share a silo and their messages never
            // leave it. With fewer runs than silos, each run spreads its grains instead.
            if (count >= ActiveSilos().Count)
            {
                RequestContext.Set(IPlacementDirector.PlacementHintKey, home);
            }

            return await play(run);
        }

        // Records the runs that have ended. It waits only a moment, so that a new silo is soon noticed.
        async Task CollectEndedRuns()
        {
            await Task.WhenAny([.. inFlight.Keys, Task.Delay(Moment, cancellation)]);
            cancellation.ThrowIfCancellationRequested();
            foreach (var ended in inFlight.Keys.Where(run => run.IsCompleted).ToList())
            {
                inFlight.Remove(ended);
                InFlight = inFlight.Count;
                record(await ended);
            }

            await NoteWait(WaitOfAll(), cancellation);
        }
    }

    /// <summary>Builds a scenario on a solver thread, starts or finds its run, and waits for the run's end.</summary>
    protected async Task<Job> Follow(
        Caller caller,
        Func<Scenario> build,
        RunRole role,
        IReadOnlyDictionary<string, string>? programs = null
    )
    {
        var (scenario, id) = await Silo.Pool.Run(
            "experiment.scenario",
            _ => WithId(build(), programs),
            caller.Cancellation
        );
        caller.Cancellation.ThrowIfCancellationRequested();
        var run = GrainFactory.GetGrain<IRunGrain>(id);
        var hasPrograms = scenario.Externals().Length > 0;
        programs = hasPrograms ? programs : null;
        if (!_submittedWithPrograms.TryGetValue(id, out var submitting))
        {
            _runsInFlight[id] = programs;
            submitting = caller.Submit(run, scenario, Key, role);
            if (hasPrograms)
            {
                _submittedWithPrograms[id] = submitting;
            }
        }

        await submitting;
        ProgramWait? wait = null;
        try
        {
            while (true)
            {
                var job = (await caller.Call(() => run.Watch(long.MaxValue))).Job
                    ?? throw new RunFailedException("deleted");
                if (job is { State: not JobState.Running } ended)
                {
                    _runsInFlight.Remove(id);
                    return ended;
                }

                // Two runs of one scenario share an id, which the other run may have removed when it ended.
                _runsInFlight[id] = programs;
                SetWait(job.Wait);
            }
        }
        finally
        {
            SetWait(null);
        }

        void SetWait(ProgramWait? next)
        {
            _waits.Remove(wait!);
            wait = next;
            _waits.AddRange(next is null ? [] : [next]);
        }
    }

    /// <summary>
    /// Runs from before a restart may be under way, although this activation has not come to them. And a run whose
    /// failure a full disk kept out is still stored as running.
    /// </summary>
    protected override async Task Abandon(Job job)
    {
        var running = (await Silo.Store.RunsOf(Key, Stopping)).Where(run => run.State == JobState.Running);
        await ReleaseAll([.. running.Select(run => run.Id).Union(_runsInFlight.Keys)], deletes: false);
        _runsInFlight.Clear();
    }

    protected override async Task DeleteParts() =>
        await ReleaseAll([.. (await Silo.Store.RunsOf(Key, Stopping)).Select(run => run.Id)], deletes: true);

    /// <summary>The job itself waits only while none of its runs goes on.</summary>
    private ProgramWait? WaitOfAll() =>
        InFlight > 0 && _waits.Count >= InFlight
            ? new([.. _waits.SelectMany(wait => wait.Companies).Distinct()], _waits.Max(wait => wait.Since))
            : null;

    private async Task ReleaseAll(string[] ids, bool deletes)
    {
        var caller = Silo.Caller(Stopping);
        foreach (var runs in ids.Chunk(ReleasedAtOnce))
        {
            await runs.Select(run => caller.Ask(() => GrainFactory.Job(run).Release(Key, deletes))).InOrder();
        }
    }

    /// <summary>
    /// A run in which programs bid starts over whenever it is asked for, and would lose its result. So it gets an id
    /// that only this job asks for.
    /// </summary>
    private (Scenario Scenario, string Id) WithId(Scenario scenario, IReadOnlyDictionary<string, string>? programs)
    {
        var ownPrograms = programs?.ToDictionary(program => program.Key, program => $"{Key} {program.Value}");
        return (scenario, Fingerprint.OfRun(scenario, Silo.Profile.Version, ownPrograms));
    }

    /// <summary>
    /// The silo with the fewest runs, if it has room. A silo gets a few more runs than it has threads, so that it
    /// stays busy while some runs wait for storage.
    /// </summary>
    private SiloAddress? LeastBusy(IReadOnlyCollection<SiloAddress> inFlight) =>
        ActiveSilos()
            .Select(address => (Address: address, Runs: inFlight.Count(address.Equals)))
            .Where(member => member.Runs < Silo.Profile.Threads + 2)
            .OrderBy(member => member.Runs)
            .FirstOrDefault()
            .Address;

    private Dictionary<SiloAddress, SiloStatus>.KeyCollection ActiveSilos() =>
        cluster.GetApproximateSiloStatuses(onlyActive: true).Keys;
}
