using System.Collections.Concurrent;

namespace FreightMarket.Grains.Values;

/// <summary>
/// Finds a large value by the hashes of its pieces for as long as someone in this process uses it. It holds only weak
/// references.
/// </summary>
internal sealed class SharedValues
{
    private readonly ConcurrentDictionary<(Type Type, string Hashes), WeakReference> _values = [];

    public T? Find<T>(IEnumerable<string> hashes) =>
        _values.GetValueOrDefault(KeyOf<T>(hashes))?.Target is T value ? value : default;

    public void Add<T>(IEnumerable<string> hashes, T value)
    {
        foreach (var gone in _values.Where(entry => !entry.Value.IsAlive))
        {
            _values.TryRemove(gone);
        }

        _values[KeyOf<T>(hashes)] = new WeakReference(value);
    }

    private static (Type, string) KeyOf<T>(IEnumerable<string> hashes) => (typeof(T), string.Concat(hashes));
}
