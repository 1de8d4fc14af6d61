using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Values;

namespace FreightMarket.GrainInterfaces;

/// <summary>A grain of one run, which is given its input once.</summary>
[Alias("actor`1")]
internal interface IRunMemberGrain<TInput> : IGrainWithStringKey
{
    /// <summary>Stores the grain's own part of the scenario. A repeat changes nothing.</summary>
    [Alias("brief")]
    Task<Reply<Nothing>> SetInput(StoredValue<TInput> input);
}

/// <summary>
/// Hosts one of the engine's actors. An answer or a state that comes from storage or from another silo arrives as a
/// JSON element, which the caller converts.
/// </summary>
[Alias("epoch-actor")]
internal interface IActorGrain : IGrainWithStringKey
{
    /// <summary>Has the actor take a turn. A repeated turn gets the same answer.</summary>
    [Alias("take")]
    Task<Reply<object>> Take(Turn turn, IActorCall request);

    /// <summary>Returns the actor's state without taking a turn.</summary>
    [Alias("read")]
    Task<Reply<object?>> Read();

    /// <summary>Drops the actor's state, and refuses every later turn.</summary>
    [Alias("close")]
    Task<Reply<object>> Close();

    /// <summary>
    /// Copies the actor's memory for a checkpoint, or returns null if the actor has lost its memory of the epoch. The
    /// bytes are left out if the actor has taken no more turns than the coordinator knows of.
    /// </summary>
    [Alias("copy")]
    Task<ActorCopy?> Copy(string epoch, int knownTurns);

    /// <summary>Stores the memory that the rounds have left the actor with. A repeat changes nothing.</summary>
    [Alias("keep")]
    Task<Reply<Nothing>> Keep(ActorCopy last);
}

/// <summary>An actor's memory after a number of turns. Only that actor reads the bytes.</summary>
internal sealed record ActorCopy(int Turns, byte[]? Memory)
{
    /// <summary>The copy of an actor that has taken no turn in the rounds.</summary>
    public static readonly ActorCopy None = new(0, null);
}
