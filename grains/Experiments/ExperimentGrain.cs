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

namespace FreightMarket.Grains.Experiments;

/// <summary>Runs each cell of an experiment once for each replication, and keeps the runs' figures.</summary>
[GrainType("experiment")]
[Reentrant]
internal sealed class ExperimentGrain(SiloServices silo, ISiloStatusOracle cluster)
    : BatchGrain(silo, cluster),
        IExperimentGrain
{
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
            mayRedo: done => plan.Externals.Count > 0 || !done.HasSucceeded()
        );

    public Task<AttendedRuns> RunsInFlight() => Task.FromResult(new AttendedRuns(ProgramsInFlight()));

    public Task<Reply<StoredValue<ExperimentResult>>> Result() =>
        ReplyWith(_readingResult ??= ReadResult<ExperimentResult>());

    protected override async Task<IReadOnlyList<Figure>> Work(Job job, CancellationToken cancellation)
    {
        var plan = (await Entry<ExperimentPlan>("plan").Read())!;
        var caller = Silo.Caller(cancellation);
        var levels = new List<IReadOnlyList<string>>();
        var outcomes = new EndedRuns();
        using var gauge = Silo.Metrics.Runs.StartExperiment(plan.Runs, () => outcomes.Count, () => InFlight);
        await Spread(Runs(), plan.Runs, run => Play(caller, plan, run.Cell, run.Blank), Record, cancellation);
        var result = new ExperimentResult(plan, levels, outcomes.InOrder());
        await WriteResult(result, cancellation);
        _readingResult = null;
        var failed = result.Runs.Count(run => run.Failure is not null);
        return [new Figure(Job.RunsFigure, plan.Runs), new Figure(Job.FailedRunsFigure, failed)];

        async IAsyncEnumerable<(ExperimentCell Cell, RunOutcome Blank)> Runs()
        {
            for (var index = 0; index < plan.Cells; index++)
            {
                var cell = await OpenCell(caller, index);
                levels.Add(cell.Levels);
                for (var replication = 1; replication <= plan.Replications; replication++)
                {
                    yield return (cell, new RunOutcome(index, replication, plan.SeedOf(replication), null, [], null));
                }
            }
        }

        void Record(RunOutcome run)
        {
            outcomes.Add(run);
            Announce(
                new Progress("experiment", outcomes.Count, Describe(run, plan, levels[run.Cell])) { Of = plan.Runs }
            );
        }
    }

    protected override async Task<bool> HasPrograms() =>
        (await Entry<ExperimentPlan>("plan").Read())!.Externals.Count > 0;

    private static string Describe(RunOutcome run, ExperimentPlan plan, IReadOnlyList<string> levels)
    {
        var settings = plan.Factors.Zip(levels, (factor, level) => $"{factor}={level}");
        var name = string.Join(", ", settings.Append($"replication {run.Replication}"));
        return run.Failure is null ? name : $"{name} failed: {run.Failure.ReplaceLineEndings(" ")}";
    }

    private async Task<RunOutcome> Play(Caller caller, ExperimentPlan plan, ExperimentCell cell, RunOutcome outcome)
    {
        if (cell.Fault is { } fault)
        {
            return outcome with { Failure = fault };
        }

        try
        {
            var levels = FactorNames.Of(plan.Factors).Zip(cell.Levels, (factor, level) => $"{factor} {level}");
            var role = new RunRole(
                string.Join(", ", levels.Append($"replication {outcome.Replication}")),
                plan.Figures
            );
            var job = await Follow(caller, () => cell.Build(outcome.Seed), role, cell.Programs);
            return outcome with
            {
                RunId = job.Id,
                Figures = job.Figures,
                Failure = job.State == JobState.Cancelled ? "cancelled" : job.Failure,
            };
        }
        catch (Exception failure) when (!IsInterruption(failure))
        {
            return outcome with { Failure = Explain(failure) };
        }
    }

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
