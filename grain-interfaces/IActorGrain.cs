using FreightMarket.GrainInterfaces.Values;

namespace FreightMarket.GrainInterfaces;

/// <summary>A company, retailer, forwarder or ledger. Its own interface adds a method for each kind of turn.</summary>
[Alias("actor`1")]
internal interface IActorGrain<TSlice> : IGrainWithStringKey
{
    /// <summary>Gives it its own slice of the scenario, once. A repeat changes nothing.</summary>
    [Alias("brief")]
    Task<Reply<Nothing>> Brief(StoredValue<TSlice> slice);
}
