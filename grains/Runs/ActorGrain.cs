using System.Text.Json;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Runs;

/// <summary>
/// Hosts an actor. It runs one turn at a time and remembers the answer, so that each turn counts once. A turn that a
/// stage gives is stored before the reply. A turn that a coordinator gives changes only a draft in memory, which the
/// coordinator copies into its checkpoints.
/// </summary>
internal abstract class ActorGrain<TInput, TState>(SiloServices silo, ActorKind<TInput, TState> kind)
    : RunMemberGrain<TInput>(silo),
        IActorGrain
    where TInput : class
    where TState : class
{
    /// <summary>The turn that closes the actor. No round follows, so a late message changes nothing.</summary>
    private static readonly Turn Last = new(int.MaxValue);

    /// <summary>
    /// Identifies this activation when it joins an epoch. The ticket is renewed after each joining, so that the
    /// coordinator can tell a repeated call from an actor that has lost its draft.
    /// </summary>
    private Guid _ticket = Guid.NewGuid();
    private IActor<TState>? _actor;
    private Draft? _draft;
    private Asked? _askedByStage;
    private Task<Nothing>? _keeping;

    private StateEntry<Memory> MemoryEntry => field ??= Entry<Memory>("state");

    public Task<Reply<object>> Take(Turn turn, IActorCall request) =>
        Take(turn, (actor, state) => actor.StepFor(request, turn, state));

    public async Task<Reply<object>> Close() =>
        await HasInput()
            ? await Take(Last, (_, _) => new(Label: null, _ => (null, Nothing.Value)))
            : new Reply<object>(Done: true, Nothing.Value);

    public async Task<Reply<object?>> Read()
    {
        var draft = await DraftOfCall() ?? _draft;
        return await ReplyWith(Look());

        async Task<object?> Look() => Latest(await MemoryEntry.Read(), draft?.Memory)?.State;
    }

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

    /// <summary>Adds to the stored input whatever was left out of it.</summary>
    protected virtual Task<TInput> Complete(TInput input) => Task.FromResult(input);

    /// <summary>A draft is void once the rounds have ended, or a stage has given a turn of a later round.</summary>
    private static Memory? Latest(Memory? stored, Memory? drafted) =>
        drafted is null || stored is { IsAfterRounds: true } || stored?.Round > drafted.Round ? stored : drafted;

    private static async Task<Memory?> Open(ActorCopy copy) =>
        copy.Memory is null
            ? null
            : await Task.Run(() => JsonSerializer.Deserialize<Memory>(copy.Memory, Json.Compact));

    private async Task<Reply<object>> Take(Turn turn, Func<IActor<TState>, TState?, ActorStep<TState>> step)
    {
        var draft = await DraftOfCall();
        var asked = draft is null ? _askedByStage : draft.Asked;
        if (asked?.Turn != turn)
        {
            asked = new Asked(turn, Answer(turn, draft, asked?.Work, step));
            if (draft is null)
            {
                _askedByStage = asked;
            }
            else
            {
                draft.Asked = asked;
            }
        }

        return await ReplyWhileWanted(asked.Work);
    }

    /// <summary>
    /// Returns null for a call from a stage. The first call of a new epoch takes the actor back to the checkpoint.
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

    private async Task<object> Answer(
        Turn turn,
        Draft? draft,
        Task? before,
        Func<IActor<TState>, TState?, ActorStep<TState>> step
    )
    {
        // This waits for the turn before, whether that turn succeeds or fails.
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

        _actor ??= kind.Create(await Complete(await ReadInput()));
        var (state, answer) = await step(_actor, memory.State).Run(Silo.Pool, draft?.Stop.Token ?? Stopping);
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
    /// The actor's state and all its answers in the current round, by phase. A coordinator that resumes repeats its
    /// round from the start, and must get the same answers.
    /// </summary>
    private sealed record Memory(int Round, TState? State, Dictionary<int, object> Answers)
    {
        public int Turns { get; init; }

        public bool IsAfterRounds { get; init; }
    }

    private sealed record Asked(Turn Turn, Task<object> Work);

    /// <summary>The actor's unstored memory in an epoch. Until its first turn, the stored memory applies.</summary>
    private sealed record Draft(string Epoch, CancellationTokenSource Stop)
    {
        public Memory? Memory { get; set; }

        public Asked? Asked { get; set; }
    }
}
