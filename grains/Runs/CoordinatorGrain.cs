using System.Diagnostics;
using System.Text.Json;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.GrainInterfaces.Values;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Runs;

/// <summary>
/// Bulk-synchronous rounds: ask all, decide, go on. Every few seconds, one write stores the last finished round with
/// the memory of every actor. If the coordinator or an actor is lost, all go back to that checkpoint and play again.
/// </summary>
/// <typeparam name="TInput">What it needs to know of the scenario.</typeparam>
/// <typeparam name="TState">
/// What one round hands to the next. It is copied after every round, so it holds no history.
/// </typeparam>
/// <typeparam name="TLog">The history of one round, which is written once.</typeparam>
/// <typeparam name="TOutcome">What the stage gets in the end.</typeparam>
internal abstract class CoordinatorGrain<TInput, TState, TLog, TOutcome>(SiloServices silo)
    : RunMemberGrain<TInput>(silo),
        ICoordinatorGrain<TInput, TOutcome>,
        IEpochCoordinator
    where TInput : class
    where TState : class
    where TLog : class
{
    private readonly List<TLog> _logs = [];
    private Task<StoredValue<TOutcome>>? _rounds;
    private Epoch? _epoch;

    /// <summary>How far the rounds have come. Its actors and logs are those of the last checkpoint.</summary>
    private Checkpoint _reached = new(0, null, IsLast: false, new Dictionary<string, ActorCopy>(), []);

    private StateEntry<Checkpoint> CheckpointEntry => field ??= Entry<Checkpoint>("state");

    public Task<Reply<StoredValue<TOutcome>>> Coordinate() => Attend(_rounds ??= PlayAll());

    public Task<ActorCopy?> Join(string epoch, string actor, Guid ticket)
    {
        if (_epoch?.Id != epoch)
        {
            return Task.FromResult<ActorCopy?>(null);
        }

        return Task.FromResult<ActorCopy?>(
            _epoch.Admit(actor, ticket) ?? throw Deactivate(new StateLostException($"{actor} has lost its memory"))
        );
    }

    /// <summary>
    /// Plays one round, counted from 1; the state is null in the first. The same answers must give the same end, since
    /// the round may be played again.
    /// </summary>
    protected abstract Task<RoundEnd> Play(TInput brief, TState? state, int round);

    /// <summary>
    /// Makes the outcome from the last state and the logs of the rounds that have one. It may ask the actors once more,
    /// in the round after the last.
    /// </summary>
    protected abstract Task<TOutcome> Conclude(TInput brief, TState state, IReadOnlyList<TLog> rounds);

    protected sealed override Task BeforeCall() => _epoch?.Gate ?? Task.CompletedTask;

    private async Task<StoredValue<TOutcome>> PlayAll()
    {
        var brief = await ReadSlice();
        _reached = await CheckpointEntry.Read() ?? _reached;
        var batches = await Task.WhenAll(_reached.Logs.Select(batch => Entry<TLog[]>(batch).Read()));
        _logs.AddRange(batches.SelectMany(batch => batch ?? throw new RunFailedException($"{Key} has ended")));
        if (!_reached.IsLast)
        {
            _epoch = new Epoch(this.GetGrainId(), _reached.Actors);
            try
            {
                await StoreWhilePlaying(_epoch, PlayRounds(_epoch, brief));
            }
            catch
            {
                _epoch.End();
                throw;
            }

            _epoch = null;
        }

        // From here on, each actor stores its own memory again.
        await Run.AskAll(_reached.Actors, actor =>
            GrainFactory.GetGrain<IEpochActor>(GrainId.Parse(actor.Key)).Keep(actor.Value)
        );
        return await Run.Pack(await Conclude(brief, _reached.ReadState()!, _logs));
    }

    private async Task PlayRounds(Epoch epoch, TInput brief)
    {
        epoch.MarkCalls();
        var progress = new ProgressSender(Run);
        var state = _reached.ReadState();
        while (!_reached.IsLast)
        {
            // Rounds that ask nobody must still let calls and checkpoints through.
            await Task.Yield();
            await epoch.Gate;
            Stopping.ThrowIfCancellationRequested();
            var round = _reached.Round + 1;
            var start = Stopwatch.GetTimestamp();
            var end = await Play(brief, state, round);
            state = end.State;
            _reached = _reached with
            {
                Round = round,
                State = JsonSerializer.SerializeToUtf8Bytes(state, Json.Compact),
                IsLast = end.IsLast,
            };
            if (end.Log is not null)
            {
                _logs.Add(end.Log);
            }

            if (end.Progress is not null)
            {
                progress.Add(end.Progress with { Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds });
            }
        }

        await progress.Finish();
    }

    /// <summary>
    /// Takes a checkpoint every so often, in the middle of a long round too. Asking the actors for their memories also
    /// keeps them from being put away as idle.
    /// </summary>
    private async Task StoreWhilePlaying(Epoch epoch, Task rounds)
    {
        var caller = Silo.Caller(Stopping);
        var stored = _reached;
        var logsStored = _logs.Count;

        // The first comes early, so that the work advances even if outages follow each other closely.
        for (var pause = Silo.Profile.CheckpointPeriod / 4; !stored.IsLast; pause = Silo.Profile.CheckpointPeriod)
        {
            await await Task.WhenAny(rounds, Task.Delay(pause, Stopping));
            var next = _reached;
            TLog[] logs = [.. _logs.Skip(logsStored)];
            next = next with { Actors = await epoch.Collect(GrainFactory, caller), Logs = stored.Logs };
            if (logs.Length > 0)
            {
                // The name is new, so logs that a lost checkpoint never listed are never read.
                var batch = $"logs-{Guid.NewGuid():N}";
                await Entry<TLog[]>(batch).Write(logs);
                next = next with { Logs = [.. stored.Logs, batch] };
            }

            if (next.IsPast(stored))
            {
                await CheckpointEntry.Write(next);
            }

            stored = next;
            logsStored += logs.Length;
        }

        await rounds;
        _reached = stored;
    }

    /// <summary>
    /// What a round leaves: the state for the next, and its history and its report to whoever watches, if it has any.
    /// </summary>
    protected sealed record RoundEnd(TState State, TLog? Log, Progress? Progress, bool IsLast);

    /// <param name="Actors">By grain. They may have taken some turns of the round after this one.</param>
    /// <param name="Logs">The slots that hold the logs, in order.</param>
    private sealed record Checkpoint(
        int Round,
        byte[]? State,
        bool IsLast,
        IReadOnlyDictionary<string, ActorCopy> Actors,
        string[] Logs
    )
    {
        public TState? ReadState() => State is null ? null : JsonSerializer.Deserialize<TState>(State, Json.Compact);

        public bool IsPast(Checkpoint earlier) => Round > earlier.Round || Turns() > earlier.Turns();

        private long Turns() => Actors.Values.Sum(actor => (long)actor.Turns);
    }
}
