using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Experiments;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.GrainInterfaces.Values;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Input.Experiments;
using FreightMarket.Model.Experiments;
using Orleans.Concurrency;
using Orleans.Runtime.Placement;

namespace FreightMarket.Grains.Experiments;

/// <summary>
/// Feeds an experiment's runs to the silos, a few to each at a time. The run grains are the record of what is done: to
/// resume, or to add replications, it asks them all again.
/// </summary>
[GrainType("experiment")]
[Reentrant]
internal sealed class ExperimentGrain(SiloServices silo, ISiloStatusOracle cluster) : JobGrain(silo), IExperimentGrain
{
    private const string FailedRuns = "failedRuns";
    private const int DeletedAtOnce = 8;

    private readonly HashSet<string> _runsInFlight = [];
    private readonly Dictionary<int, Task<Nothing>> _storingCells = [];
    private Task<StoredValue<ExperimentResult>>? _readingResult;

    public async Task<Reply<Nothing>> AddCell(int index, PackedCell cell)
    {
        if (!_storingCells.TryGetValue(index, out var storing))
        {
            storing = Store();
            _storingCells[index] = storing;
        }

        var reply = await ReplyWith(storing);
        if (reply.Failure is not null)
        {
            // The disk may have room when the command is given again.
            _storingCells.Remove(index);
        }

        return reply;

        async Task<Nothing> Store()
        {
            await CellEntry(index).WriteOnce(cell);
            return Nothing.Value;
        }
    }

    public Task<Reply<Nothing>> Submit(ExperimentPlan plan) =>
        Start(
            plan.Name,
            experiment: null,
            () => StorePlan(plan),
            mayRedo: done =>
                plan.Externals.Count > 0 || done.Figures.Any(figure => figure is { Name: FailedRuns, Value: > 0 })
        );

    public Task<RunIds> RunsInFlight() => Task.FromResult(new RunIds([.. _runsInFlight]));

    public Task<Reply<StoredValue<ExperimentResult>>> Result() =>
        ReplyWith(_readingResult ??= ReadResult<ExperimentResult>());

    protected override async Task<IReadOnlyList<Figure>> Work(Job job, CancellationToken cancellation)
    {
        var plan = (await Entry<ExperimentPlan>("plan").Read())!;
        var caller = Silo.Caller(cancellation);
        var levels = new List<IReadOnlyList<string>>();
        var outcomes = new EndedRuns();
        var inFlight = new Dictionary<Task<RunOutcome>, SiloAddress>();
        using var gauge = Silo.Metrics.Runs.StartExperiment(plan.Runs, () => outcomes.Count, () => inFlight.Count);
        for (var index = 0; index < plan.Cells; index++)
        {
            var cell = await OpenCell(caller, index);
            levels.Add(cell.Levels);
            for (var replication = 1; replication <= plan.Replications; replication++)
            {
                SiloAddress? free;
                while ((free = LeastBusy(inFlight.Values)) is null)
                {
                    await CollectEndedRuns();
                }

                var blank = new RunOutcome(index, replication, plan.SeedOf(replication), null, [], null);

                // With fewer runs than silos, each run spreads its grains instead of keeping to one silo.
                var home = plan.Runs >= ActiveSilos().Count ? free : null;
                inFlight.Add(Play(caller, cell, blank, home), free);
            }
        }

        while (inFlight.Count > 0)
        {
            await CollectEndedRuns();
        }

        var result = new ExperimentResult(plan, levels, outcomes.InOrder());
        await WriteResult(result, cancellation);
        _readingResult = null;
        var failed = result.Runs.Count(run => run.Failure is not null);
        return [new Figure("runs", plan.Runs), new Figure(FailedRuns, failed)];

        // Records the runs that have ended. It waits only a moment, so that a new silo is soon noticed.
        async Task CollectEndedRuns()
        {
            await Task.WhenAny([.. inFlight.Keys, Task.Delay(Moment, cancellation)]);
            cancellation.ThrowIfCancellationRequested();
            foreach (var ended in inFlight.Keys.Where(run => run.IsCompleted).ToList())
            {
                inFlight.Remove(ended);
                var run = await ended;
                outcomes.Add(run);
                Announce(
                    new Progress("experiment", outcomes.Count, Describe(run, plan, levels[run.Cell])) { Of = plan.Runs }
                );
            }
        }
    }

    protected override async Task Abandon(Job job)
    {
        var caller = Silo.Caller(Stopping);
        await Task.WhenAll(_runsInFlight.ToList().Select(id => caller.Call(() => GrainFactory.Job(id).Cancel())));
        _runsInFlight.Clear();
    }

    protected override async Task DeleteParts()
    {
        var caller = Silo.Caller(Stopping);
        foreach (var runs in (await Silo.Store.RunsOf(Key, Stopping)).Chunk(DeletedAtOnce))
        {
            await runs.Select(run => caller.Ask(GrainFactory.Job(run).Delete)).InOrder();
        }
    }

    private static string Describe(RunOutcome run, ExperimentPlan plan, IReadOnlyList<string> levels)
    {
        var settings = plan.Factors.Zip(levels, (factor, level) => $"{factor}={level}");
        var name = string.Join(", ", settings.Append($"replication {run.Replication}"));
        return run.Failure is null ? name : $"{name} failed: {run.Failure.ReplaceLineEndings(" ")}";
    }

    private async Task<RunOutcome> Play(Caller caller, ExperimentCell cell, RunOutcome outcome, SiloAddress? home)
    {
        if (cell.Fault is { } fault)
        {
            return outcome with { Failure = fault };
        }

        // The placement hint travels with every call below, so the run's grains share a silo and their messages never
        // leave it.
        if (home is not null)
        {
            RequestContext.Set(IPlacementDirector.PlacementHintKey, home);
        }

        try
        {
            var (scenario, id) = await Silo.Pool.Run(
                "experiment.scenario",
                _ => Build(cell, outcome.Seed),
                caller.Cancellation
            );
            var job = await Follow(caller, id, scenario);
            return outcome with
            {
                RunId = id,
                Figures = job.Figures,
                Failure = job.State == JobState.Cancelled ? "cancelled" : job.Failure,
            };
        }
        catch (Exception failure) when (!IsInterruption(failure))
        {
            return outcome with { Failure = Explain(failure) };
        }
    }

    private (Scenario Scenario, string Id) Build(ExperimentCell cell, long seed)
    {
        var scenario = cell.Build(seed);
        return (scenario, Fingerprint.OfRun(scenario, Silo.Profile.Version));
    }

    private async Task<Job> Follow(Caller caller, string id, Scenario scenario)
    {
        var run = GrainFactory.GetGrain<IRunGrain>(id);
        _runsInFlight.Add(id);
        await caller.Submit(run, scenario, Key);
        while (true)
        {
            var job = (await caller.Call(() => run.Watch(long.MaxValue))).Job
                ?? throw new RunFailedException("deleted");
            if (job is { State: not JobState.Running } ended)
            {
                _runsInFlight.Remove(id);
                return ended;
            }

            // Two cells with one scenario share an id, which the other cell may have removed when it ended.
            _runsInFlight.Add(id);
        }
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

    private async Task StorePlan(ExperimentPlan plan)
    {
        for (var index = 0; index < plan.Cells; index++)
        {
            var cell = await CellEntry(index).Read();
            await Adopt(cell is null ? null : cell.Scenario?.Hashes() ?? []);
        }

        await Entry<ExperimentPlan>("plan").WriteOnce(plan);
    }

    private async Task<ExperimentCell> OpenCell(Caller caller, int index) =>
        await CellEntry(index).Read() is (var cell, var scenario)
            ? cell with
            {
                Scenario = scenario is null ? null : await scenario.Open(caller),
            }
            : await ReadWhole<ExperimentCell>($"cell-{index}");

    private StateEntry<PackedCell> CellEntry(int index) => Entry<PackedCell>($"packed-cell-{index}");
}
