using FreightMarket.GrainInterfaces.Values;

namespace FreightMarket.GrainInterfaces;

/// <summary>Runs rounds among actors.</summary>
[Alias("coordinator`2")]
internal interface ICoordinatorGrain<TInput, TOutcome> : IActorGrain<TInput>
{
    /// <summary>Starts or resumes the rounds.</summary>
    [Alias("coordinate")]
    Task<Reply<StoredValue<TOutcome>>> Coordinate();
}
