namespace FreightMarket.Grains.Hosting;

/// <summary>A named part of a grain's state. It is read once. A write fails if another writer came first.</summary>
internal sealed class StateEntry<T>(StateStore store, GrainId id, string name, CancellationToken cancellation)
    where T : class
{
    private GrainState<Stored<T>>? _known;

    public async Task<T?> Read()
    {
        if (_known is null)
        {
            var state = new GrainState<Stored<T>>();
            await store.Read(id, name, state, cancellation);
            _known ??= state;
        }

        return _known.State?.State;
    }

    public async Task Write(T value)
    {
        await Read();
        var next = new GrainState<Stored<T>>(new Stored<T> { State = value }, _known!.ETag);
        await store.Write(id, name, next, cancellation);
        _known = next;
    }

    /// <summary>The stored value, which is first made and stored if there is none.</summary>
    public async Task<T> Once(Func<Task<T>> make)
    {
        if (await Read() is not { } value)
        {
            value = await make();
            await Write(value);
        }

        return value;
    }

    public Task WriteOnce(T value) => Once(() => Task.FromResult(value));
}
