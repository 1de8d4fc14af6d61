namespace FreightMarket.Model;

/// <summary>A message that asks an actor to take a turn.</summary>
internal interface IActorCall;

/// <summary>A request whose answer has the given type.</summary>
internal interface IActorCall<TAnswer> : IActorCall;
