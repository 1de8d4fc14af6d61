namespace FreightMarket.GrainInterfaces.Values;

/// <summary>
/// Stores and fetches large values. Silos and clients both go straight to the database, so no large value crosses a
/// connection between them. An owner is a job's id, or the scope of some of its work; a piece stays while it has an
/// owner.
/// </summary>
internal interface IValueStore
{
    Task<StoredValue<T>> Pack<T>(string owner, T value, CancellationToken cancellation);

    Task<T> Open<T>(StoredValue<T> stored, CancellationToken cancellation);
}
