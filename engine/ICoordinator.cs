namespace FreightMarket.Engine;

/// <summary>Leads synchronous rounds among actors: it asks them all, decides in a fixed order, and goes on.</summary>
/// <typeparam name="TState">What one round hands to the next. Never change it in place.</typeparam>
/// <typeparam name="TLog">What the outcome needs to know of one round. It is stored once.</typeparam>
/// <typeparam name="TOutcome">What the stage gets in the end.</typeparam>
internal interface ICoordinator<TState, TLog, TOutcome>
    where TState : class
    where TLog : class
{
    /// <summary>
    /// Plays one round, counted from 1. The state is null in the first round. The same answers must lead to the same
    /// end, because a round is played again after an interruption.
    /// </summary>
    Task<RoundEnd<TState, TLog>> Play(TState? state, int round);

    /// <summary>Makes the outcome from the last state and the logs, and may ask the actors once more.</summary>
    Task<TOutcome> Conclude(TState state, IReadOnlyList<TLog> logs);
}

/// <summary>The state that a round hands to the next, with the round's log and progress report, if any.</summary>
internal sealed record RoundEnd<TState, TLog>(TState State, TLog? Log, Progress? Progress, bool IsLast);

/// <summary>A kind of coordinator, and how it is made from its input. A scope has one coordinator of a kind.</summary>
/// <param name="Name">The type of the grain that hosts it. It is stored, so it must not change.</param>
internal sealed record CoordinatorKind<TInput, TState, TLog, TOutcome>(
    string Name,
    Func<IRunHost, TInput, ICoordinator<TState, TLog, TOutcome>> Create
)
    where TState : class
    where TLog : class;
