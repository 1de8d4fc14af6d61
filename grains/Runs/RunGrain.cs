using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.People;
using FreightMarket.GrainInterfaces.Players;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.GrainInterfaces.Values;
using FreightMarket.Grains.Hosting;
using FreightMarket.Model.Market;
using Orleans.Concurrency;

namespace FreightMarket.Grains.Runs;

/// <summary>Runs a scenario through the engine, and keeps the checked result.</summary>
[GrainType("run")]
[Reentrant]
internal sealed class RunGrain(SiloServices silo) : JobGrain(silo), IRunGrain
{
    private Task<PackedScenario>? _readingScenario;
    private Task<StoredValue<RunResult>>? _readingResult;

    /// <summary>Where an earlier day of a market is stored. The entry is deleted with the run.</summary>
    public static StateEntry<StoredValue<KeptDay>> DayEntry(
        SiloServices services,
        string run,
        int day,
        CancellationToken cancellation
    ) => services.Store.Entry<StoredValue<KeptDay>>(run, $"run.market-day-{day}", cancellation);

    public Task<Reply<Nothing>> Submit(Submission submission) =>
        Start(
            submission.Scenario.Name,
            submission.Experiment,
            async () =>
            {
                await Adopt(submission.Scenario.Hashes());
                await Entry<PackedScenario>("packed-scenario").WriteOnce(submission.Scenario);
                _readingScenario = Task.FromResult(submission.Scenario);
            },
            mayRedo: _ => submission.HasAgents,
            submission.Role
        );

    public Task Report(ProgressBatch batch)
    {
        foreach (var progress in batch.Rounds)
        {
            Announce(progress);
            Silo.Metrics.Runs.Report(Key, progress);
        }

        return Task.CompletedTask;
    }

    public Task<Reply<PackedScenario>> Scenario() => ReplyWith(_readingScenario ??= ReadScenario());

    public Task<Reply<StoredValue<RunResult>>> Result() => ReplyWith(_readingResult ??= ReadResult<RunResult>());

    public Task<Reply<StoredValue<KeptDay>>> Day(int day) => ReplyWith(ReadDay(day));

    public override Task OnDeactivateAsync(DeactivationReason reason, CancellationToken cancellationToken)
    {
        Silo.Metrics.Runs.Leave(Key);
        return base.OnDeactivateAsync(reason, cancellationToken);
    }

    protected override async Task<IReadOnlyList<Figure>> Work(Job job, CancellationToken cancellation)
    {
        var scenario = await OpenScenario();
        Silo.Metrics.Runs.Start(Key, scenario);
        var run = new RunContext(GrainFactory, Silo, RunContext.ScopeOf(job), cancellation);
        var playing = RunPlan.Run(run, scenario);
        if (scenario.Externals().Length > 0)
        {
            var desk = run.OfRun<IAgentDeskGrain>();
            while (await Task.WhenAny(playing, Task.Delay(Moment, cancellation)) != playing)
            {
                await NoteWait(await run.Call(() => desk.Overdue(RunContext.ScopeOf(job))), cancellation);
            }
        }

        var result = await playing;
        _readingResult = Task.FromResult(await WriteResult(result, cancellation));
        return [.. Sections.Figures(result)];
    }

    /// <summary>A game does not count, since its id is the same in every version.</summary>
    protected override async Task<bool> HasPrograms() =>
        (await OpenScenario()).Externals().Length > 0
        && await Silo.Caller(Stopping).Call(GrainFactory.GetGrain<IGameGrain>(Key).Find) is null;

    protected override async Task Abandon(Job job) =>
        await RunPlan.Abandon(
            new RunContext(GrainFactory, Silo, RunContext.ScopeOf(job), Stopping),
            await OpenScenario()
        );

    protected override void OnEnded(Job job)
    {
        Silo.Metrics.Runs.End(Key, job.State);

        // An experiment needs only the figures, and would otherwise keep its recent scenarios and results in memory.
        if (job.Experiment is not null)
        {
            _readingScenario = null;
            _readingResult = null;
        }
    }

    private async Task<StoredValue<KeptDay>> ReadDay(int day) =>
        await DayEntry(Silo, Key, day, Stopping).Read() ?? throw new RunFailedException($"{Key} has no day {day}");

    private async Task<Scenario> OpenScenario() =>
        await (await (_readingScenario ??= ReadScenario())).Open(Silo.Caller(Stopping));

    private async Task<PackedScenario> ReadScenario() =>
        await Entry<PackedScenario>("packed-scenario").Read()
        ?? await PackedScenario.Of(Silo.Caller(Stopping), Key, await ReadWhole<Scenario>("scenario"));
}
