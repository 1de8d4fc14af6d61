namespace FreightMarket.Grains.Hosting;

/// <summary>
/// What a state entry holds: JSON without type names, and its format so that a later release can migrate it.
/// </summary>
internal sealed class Stored<T>
{
    public int Format { get; init; } = StateStore.Format;

    public T? State { get; init; }
}
