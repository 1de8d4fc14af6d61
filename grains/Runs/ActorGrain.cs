using System.Text.Json;
using FreightMarket.GrainInterfaces;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Runs;

/// <summary>
/// An actor is a function from its slice, its state and a request to a new state and an answer. This base runs that
/// function on the solver pool, one turn at a time, and stores state and answer together before it replies. So each
/// turn happens once.
/// </summary>
internal abstract class ActorGrain<TSlice, TState>(SiloServices silo) : BriefedGrain<TSlice>(silo)
    where TSlice : class
    where TState : class
{
    private (Turn Turn, Task<object> Work)? _current;

    /// <summary>The state is null before the first turn. It must be replaced, never changed in place.</summary>
    protected delegate (TState? State, TAnswer Answer) Move<TAnswer>(
        TSlice slice,
        TState? state,
        CancellationToken cancellation
    );

    private Slot<Memory> MemorySlot => field ??= Slot<Memory>("state");

    /// <summary>
    /// Takes a turn on the solver pool. The stage is a label of the solver-time metric, such as market.plan.
    /// </summary>
    protected Task<Reply<TAnswer>> Step<TAnswer>(Turn turn, string stage, Move<TAnswer> move)
        where TAnswer : class =>
        Take(turn, (slice, state) => Run.Solve(stage, cancellation => move(slice, state, cancellation)));

    /// <summary>The same for bookkeeping of a millisecond or so, which should not queue behind solvers.</summary>
    protected Task<Reply<TAnswer>> QuickStep<TAnswer>(Turn turn, Move<TAnswer> move)
        where TAnswer : class => Take(turn, (slice, state) => Task.FromResult(move(slice, state, Stopping)));

    /// <summary>Looks at the stored state without taking a turn.</summary>
    protected Task<Reply<TView>> View<TView>(Func<TSlice, TState?, TView> view)
    {
        return ReplyWith(Look());

        async Task<TView> Look() => view(await ReadSlice(), (await MemorySlot.Read())?.State);
    }

    private async Task<Reply<TAnswer>> Take<TAnswer>(
        Turn turn,
        Func<TSlice, TState?, Task<(TState? State, TAnswer Answer)>> move
    )
        where TAnswer : class
    {
        if (_current is not { } current || current.Turn != turn)
        {
            current = (turn, Answer(turn, _current?.Work, move));
            _current = current;
        }

        var reply = await Attend(current.Work);
        var answer = reply.Value is JsonElement stored
            ? stored.Deserialize<TAnswer>(Json.Compact)
            : (TAnswer?)reply.Value;
        return new Reply<TAnswer>(reply.Done, answer, reply.Failure);
    }

    private async Task<object> Answer<TAnswer>(
        Turn turn,
        Task? before,
        Func<TSlice, TState?, Task<(TState? State, TAnswer Answer)>> move
    )
        where TAnswer : class
    {
        // Waits for the turn before, whether that succeeds or fails.
        await Task.WhenAny(before ?? Task.CompletedTask);
        var memory = await MemorySlot.Read() ?? new Memory(turn.Round, null, []);
        if (turn.Round < memory.Round)
        {
            // A late message, or a coordinator that has been replaced. Neither may change anything.
            throw new RunFailedException(
                $"{this.GetGrainId()} was asked for round {turn.Round} after round {memory.Round}"
            );
        }

        var answers = turn.Round == memory.Round ? memory.Answers : [];
        if (answers.TryGetValue(turn.Phase, out var given))
        {
            return given;
        }

        var (state, answer) = await move(await ReadSlice(), memory.State);
        await MemorySlot.Write(new Memory(turn.Round, state, new(answers) { [turn.Phase] = answer }));
        return answer;
    }

    /// <summary>
    /// A coordinator that resumes repeats its round from the start, so all of that round's answers are kept, by phase.
    /// </summary>
    private sealed record Memory(int Round, TState? State, Dictionary<int, object> Answers);
}
