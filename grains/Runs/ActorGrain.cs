using System.Text.Json;
using FreightMarket.GrainInterfaces;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Runs;

/// <summary>
/// An actor is a function from its slice, its state and a request to a new state and an answer. This base runs that
/// function on the solver pool, one turn at a time, and remembers the answer, so that each turn counts once. A stage's
/// turn is stored before the reply. A coordinator's turn changes only a draft, which goes into its checkpoints.
/// </summary>
internal abstract class ActorGrain<TSlice, TState>(SiloServices silo) : RunMemberGrain<TSlice>(silo), IEpochActor
    where TSlice : class
    where TState : class
{
    private Guid _ticket = Guid.NewGuid();
    private Draft? _draft;
    private Asked? _askedByStage;
    private Task<Nothing>? _keeping;

    /// <summary>
    /// The state is null before the first turn. It must be replaced, never changed in place, and so must an answer: a
    /// checkpoint may copy them at any moment.
    /// </summary>
    protected delegate (TState? State, TAnswer Answer) Move<TAnswer>(
        TSlice slice,
        TState? state,
        CancellationToken cancellation
    );

    private delegate Task<(TState? State, TAnswer Answer)> StartMove<TAnswer>(
        TSlice slice,
        TState? state,
        CancellationToken cancellation
    );

    private StateEntry<Memory> MemoryEntry => field ??= Entry<Memory>("state");

    public async Task<ActorCopy?> Copy(string epoch, int knownTurns)
    {
        if (_draft?.Epoch != epoch)
        {
            return null;
        }

        return _draft.Memory is { } memory && memory.Turns > knownTurns
            ? new ActorCopy(
                memory.Turns,
                await Task.Run(() => JsonSerializer.SerializeToUtf8Bytes(memory, Json.Compact))
            )
            : new ActorCopy(knownTurns, null);
    }

    public Task<Reply<Nothing>> Keep(ActorCopy last) => ReplyWith(_keeping ??= Store(last));

    /// <summary>
    /// Takes a turn on the solver pool. The stage is a label of the solver-time metric, such as market.plan.
    /// </summary>
    protected Task<Reply<TAnswer>> Step<TAnswer>(Turn turn, string stage, Move<TAnswer> move)
        where TAnswer : class =>
        Take(turn, (slice, state, stop) =>
            Silo.Pool.Run(stage, cancellation => move(slice, state, cancellation), stop)
        );

    /// <summary>The same for bookkeeping of a millisecond or so, which should not queue behind solvers.</summary>
    protected Task<Reply<TAnswer>> QuickStep<TAnswer>(Turn turn, Move<TAnswer> move)
        where TAnswer : class => Take(turn, (slice, state, stop) => Task.FromResult(move(slice, state, stop)));

    /// <summary>Looks at the state without taking a turn.</summary>
    protected async Task<Reply<TView>> View<TView>(Func<TSlice, TState?, TView> view)
    {
        var draft = await DraftOfCall() ?? _draft;
        return await ReplyWith(Look());

        async Task<TView> Look() => view(await ReadSlice(), Latest(await MemoryEntry.Read(), draft?.Memory)?.State);
    }

    /// <summary>A draft is void once the rounds have ended, or a stage has given a turn of a later round.</summary>
    private static Memory? Latest(Memory? stored, Memory? drafted) =>
        drafted is null || stored is { IsAfterRounds: true } || stored?.Round > drafted.Round ? stored : drafted;

    private static async Task<Memory?> Open(ActorCopy copy) =>
        copy.Memory is null
            ? null
            : await Task.Run(() => JsonSerializer.Deserialize<Memory>(copy.Memory, Json.Compact));

    private async Task<Reply<TAnswer>> Take<TAnswer>(Turn turn, StartMove<TAnswer> move)
        where TAnswer : class
    {
        var draft = await DraftOfCall();
        var asked = draft is null ? _askedByStage : draft.Asked;
        if (asked?.Turn != turn)
        {
            asked = new Asked(turn, Answer(turn, draft, asked?.Work, move));
            if (draft is null)
            {
                _askedByStage = asked;
            }
            else
            {
                draft.Asked = asked;
            }
        }

        var reply = await Attend(asked.Work);
        var answer = reply.Value is JsonElement stored
            ? stored.Deserialize<TAnswer>(Json.Compact)
            : (TAnswer?)reply.Value;
        return new Reply<TAnswer>(reply.Done, answer, reply.Failure);
    }

    /// <summary>
    /// Null for a stage's call. The first call of a new epoch takes the actor back to the checkpoint.
    /// </summary>
    private async Task<Draft?> DraftOfCall()
    {
        if (Epoch.OfCall is not { } epoch)
        {
            return null;
        }

        if (_draft?.Epoch != epoch)
        {
            // A late message of an earlier epoch is refused here, before it can change anything.
            var coordinator = GrainFactory.GetGrain<IEpochCoordinator>(Epoch.CoordinatorOf(epoch));
            var copy = await coordinator.Join(epoch, this.GetGrainId().ToString(), _ticket)
                ?? throw new OrleansException($"{this.GetGrainId()} was asked by a coordinator that has been replaced");
            var memory = await Open(copy);
            _ticket = Guid.NewGuid();
            _draft?.Stop.Cancel();
            _draft = new Draft(epoch, CancellationTokenSource.CreateLinkedTokenSource(Stopping)) { Memory = memory };
        }

        return _draft;
    }

    private async Task<object> Answer<TAnswer>(Turn turn, Draft? draft, Task? before, StartMove<TAnswer> move)
        where TAnswer : class
    {
        // Waits for the turn before, whether that succeeds or fails.
        await Task.WhenAny(before ?? Task.CompletedTask);
        var memory = Latest(await MemoryEntry.Read(), draft?.Memory) ?? new Memory(turn.Round, null, []);
        if (turn.Round < memory.Round)
        {
            // A late message may not change anything.
            throw new RunFailedException(
                $"{this.GetGrainId()} was asked for round {turn.Round} after round {memory.Round}"
            );
        }

        var answers = turn.Round == memory.Round ? memory.Answers : [];
        if (answers.TryGetValue(turn.Phase, out var given))
        {
            return given;
        }

        var (state, answer) = await move(await ReadSlice(), memory.State, draft?.Stop.Token ?? Stopping);
        var next = new Memory(turn.Round, state, new(answers) { [turn.Phase] = answer })
        {
            Turns = memory.Turns + 1,
            IsAfterRounds = memory.IsAfterRounds,
        };
        if (draft is null)
        {
            await MemoryEntry.Write(next);
        }
        else
        {
            draft.Memory = next;
        }

        return answer;
    }

    private async Task<Nothing> Store(ActorCopy last)
    {
        var kept = (await Open(last))! with { IsAfterRounds = true };
        if (ReferenceEquals(Latest(await MemoryEntry.Read(), kept), kept))
        {
            await MemoryEntry.Write(kept);
        }

        _draft = null;
        return Nothing.Value;
    }

    /// <summary>
    /// A coordinator that resumes repeats its round from the start, so all of that round's answers are kept, by phase.
    /// </summary>
    private sealed record Memory(int Round, TState? State, Dictionary<int, object> Answers)
    {
        public int Turns { get; init; }

        public bool IsAfterRounds { get; init; }
    }

    private sealed record Asked(Turn Turn, Task<object> Work);

    /// <summary>The actor's life in one epoch. Until its first turn there, the stored memory holds.</summary>
    private sealed record Draft(string Epoch, CancellationTokenSource Stop)
    {
        public Memory? Memory { get; set; }

        public Asked? Asked { get; set; }
    }
}
