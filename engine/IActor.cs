namespace FreightMarket.Engine;

/// <summary>
/// A firm, retailer, forwarder, carrier or ledger. It is made from its own input alone, and each of its turns is a pure
/// function from a state and a request to a new state and an answer. The host keeps the state.
/// </summary>
internal interface IActor<TState>
    where TState : class
{
    /// <summary>
    /// The work that answers a request. The state is null before the first turn. Never change a state or an answer in
    /// place, because a checkpoint may copy them at any moment.
    /// </summary>
    ActorStep<TState> StepFor(IActorCall request, Turn turn, TState? state);
}

/// <summary>The work of one turn, which gives the actor's next state and its answer.</summary>
/// <param name="Label">
/// Names the solver in the metrics. Bookkeeping of a millisecond or so has no label, and does not wait for a thread.
/// </param>
internal sealed record ActorStep<TState>(string? Label, Func<CancellationToken, (TState? State, object Answer)> Work)
{
    public Task<(TState? State, object Answer)> Run(SolverPool pool, CancellationToken cancellation) =>
        Label is null ? Task.FromResult(Work(cancellation)) : pool.Run(Label, Work, cancellation);
}

/// <summary>A kind of actor, and how an actor is made from its input.</summary>
/// <param name="Name">The type of the grain that hosts the actor. It is stored, so it must not change.</param>
internal sealed record ActorKind<TInput, TState>(string Name, Func<TInput, IActor<TState>> Create)
    where TState : class
{
    public ActorId this[string name] => new(Name, name);
}

/// <summary>An actor's address within a run. The name only has to be unique among the actors of the kind.</summary>
internal readonly record struct ActorId(string Kind, string Name);
