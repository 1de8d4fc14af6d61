using System.Runtime.CompilerServices;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Values;
using FreightMarket.Grains.Hosting;

namespace FreightMarket.Grains.Values;

/// <summary>
/// Stores large values once, as pieces under their hashes, and keeps one copy of each in this process.
/// </summary>
/// <param name="persist">Runs a statement, and repeats it while the database is away.</param>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1001", Justification = "Nothing here has a wait handle.")]
internal sealed class ValueStore(IPieceTable table, Func<Func<Task>, CancellationToken, Task> persist) : IValueStore
{
    private readonly SharedValues _shared = new();
    private readonly ConditionalWeakTable<object, Manifest> _manifests = [];

    // Handling one value at a time bounds the memory in use, and lets all who wait for a value share it.
    private readonly SemaphoreSlim _cutting = new(1);
    private readonly SemaphoreSlim _opening = new(1);

    public async Task<StoredValue<T>> Pack<T>(string owner, T value, CancellationToken cancellation)
    {
        if (
            _manifests.TryGetValue(value!, out var known)
            && (await Claim(owner, known.Hashes(), cancellation)).Count == 0
        )
        {
            return new StoredValue<T> { Manifest = known, AtHand = value };
        }

        if (await InTurn(_cutting, () => ValueWriter.Cut(value), cancellation) is not { } pieces)
        {
            return value;
        }

        foreach (var hash in await Claim(owner, pieces.Payloads.Keys, cancellation))
        {
            await persist(() => table.PutPiece(hash, pieces.Payloads[hash]()), cancellation);
        }

        Remember(pieces.Manifest, value);
        return new StoredValue<T> { Manifest = pieces.Manifest, AtHand = value };
    }

    public async Task<T> Open<T>(StoredValue<T> stored, CancellationToken cancellation)
    {
        if (stored.Manifest is not { } manifest)
        {
            return stored.Inline!;
        }

        return stored.AtHand
            ?? await InTurn(_opening, () => _shared.Find<T>(manifest.Hashes()) ?? Read(), cancellation);

        T Read()
        {
            using var reader = new ValueReader(manifest, hash => Fetch(hash, cancellation), _shared);
            return Remember(manifest, reader.Read<T>());
        }
    }

    /// <summary>Adds an owner to pieces that someone else has stored, and says whether all are still there.</summary>
    public async Task<bool> Adopt(string owner, IEnumerable<string> hashes, CancellationToken cancellation) =>
        (await Claim(owner, hashes, cancellation)).Count == 0;

    private static async Task<T> InTurn<T>(SemaphoreSlim turns, Func<T> work, CancellationToken cancellation)
    {
        await turns.WaitAsync(cancellation);
        try
        {
            return await OwnThread.Run(work);
        }
        finally
        {
            turns.Release();
        }
    }

    private T Remember<T>(Manifest manifest, T value)
    {
        _manifests.AddOrUpdate(value!, manifest);
        _shared.Add(manifest.Hashes(), value);
        return value;
    }

    private async Task<IReadOnlyList<string>> Claim(
        string owner,
        IEnumerable<string> hashes,
        CancellationToken cancellation
    )
    {
        var distinct = new SortedSet<string>(hashes, StringComparer.Ordinal);
        IReadOnlyList<string> missing = [];
        if (distinct.Count > 0)
        {
            await persist(async () => missing = await table.ClaimPieces(owner, distinct), cancellation);
        }

        return missing;
    }

    /// <summary>This blocks its own thread, because the JSON reader that calls it cannot await.</summary>
    private byte[] Fetch(string hash, CancellationToken cancellation)
    {
        byte[]? payload = null;
        persist(async () => payload = await table.GetPiece(hash), cancellation).GetAwaiter().GetResult();
        return payload ?? throw new RunFailedException("a stored value is gone: its run has ended or was deleted");
    }
}
