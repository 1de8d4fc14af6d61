using FreightMarket.GrainInterfaces.Values;
using Orleans.Concurrency;

namespace FreightMarket.GrainInterfaces;

/// <summary>Hosts one of the engine's coordinators.</summary>
[Alias("coordinator`2")]
internal interface ICoordinatorGrain<TInput, TOutcome> : IRunMemberGrain<TInput>
{
    /// <summary>Starts or resumes the rounds.</summary>
    [Alias("coordinate")]
    Task<Reply<StoredValue<TOutcome>>> Coordinate();
}

/// <summary>
/// What an actor asks of its coordinator before its first turn in an epoch. An epoch is one activation of the
/// coordinator, which plays on from the last checkpoint.
/// </summary>
[Alias("epoch-coordinator")]
internal interface IEpochCoordinator : IGrainWithStringKey
{
    /// <summary>
    /// Returns the actor's memory at the checkpoint, or null if the epoch is over. If an actor joins again with another
    /// ticket, it has lost its memory or Orleans has activated it twice, and the epoch ends.
    /// </summary>
    [Alias("join")]
    [AlwaysInterleave]
    Task<ActorCopy?> Join(string epoch, string actor, Guid ticket);
}
