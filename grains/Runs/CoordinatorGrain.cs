using System.Diagnostics;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Runs;

/// <summary>
/// Bulk-synchronous rounds: ask all, decide, store, go on. After an interruption it goes on from the last stored round,
/// and the actors answer the repeated turns from their own storage.
/// </summary>
/// <typeparam name="TBrief">What it needs to know of the scenario.</typeparam>
/// <typeparam name="TState">
/// What one round hands to the next. It is written every round, so it holds no history.
/// </typeparam>
/// <typeparam name="TLog">The history of one round, which is written once.</typeparam>
/// <typeparam name="TOutcome">What the stage gets in the end.</typeparam>
internal abstract class CoordinatorGrain<TBrief, TState, TLog, TOutcome>(SiloServices silo)
    : BriefedGrain<TBrief>(silo),
        ICoordinatorGrain<TBrief, TOutcome>
    where TBrief : class
    where TState : class
    where TLog : class
{
    private Task<TOutcome>? _rounds;

    public Task<Reply<TOutcome>> Coordinate() => Attend(_rounds ??= PlayAll());

    /// <summary>
    /// Plays one round, counted from 1; the state is null in the first. The same answers must give the same end.
    /// </summary>
    protected abstract Task<RoundEnd> Play(TBrief brief, TState? state, int round);

    /// <summary>
    /// Makes the outcome from the last state. It may ask the actors once more, in the round after the last.
    /// </summary>
    protected abstract Task<TOutcome> Conclude(TBrief brief, TState state, IReadOnlyList<TLog> rounds);

    private async Task<TOutcome> PlayAll()
    {
        var brief = await ReadSlice();
        var slot = Slot<Checkpoint>("state");
        var checkpoint = await slot.Read();
        var finishedRounds = Enumerable.Range(1, checkpoint?.Round ?? 0);
        var storedLogs = await Task.WhenAll(finishedRounds.Select(round => LogSlot(round).Read()));
        var logs = storedLogs.OfType<TLog>().ToList();
        while (checkpoint is not { IsLast: true })
        {
            Stopping.ThrowIfCancellationRequested();
            var round = logs.Count + 1;
            var start = Stopwatch.GetTimestamp();
            var end = await Play(brief, checkpoint?.State, round);
            await LogSlot(round).WriteOnce(end.Log);
            checkpoint = new Checkpoint(round, end.State, end.IsLast);
            await slot.Write(checkpoint);
            logs.Add(end.Log);
            await Run.Report(end.Progress with { Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds });
        }

        return await Conclude(brief, checkpoint.State, logs);
    }

    private Slot<TLog> LogSlot(int round) => Slot<TLog>($"round-{round}");

    /// <summary>What a round leaves: the state for the next, its history, and its report to whoever watches.</summary>
    protected sealed record RoundEnd(TState State, TLog Log, Progress Progress, bool IsLast);

    private sealed record Checkpoint(int Round, TState State, bool IsLast);
}
