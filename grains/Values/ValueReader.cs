using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.Json;
using FreightMarket.GrainInterfaces.Values;

namespace FreightMarket.Grains.Values;

/// <summary>Puts a value together from its pieces. An array that is already in memory is not fetched again.</summary>
internal sealed class ValueReader(Manifest manifest, Func<string, byte[]> fetch, SharedValues shared) : NumberShelf
{
    public T Read<T>()
    {
        var text = new byte[manifest.Json.Bytes];
        Fill(text, manifest.Json);
        return JsonSerializer.Deserialize<T>(text, Json.Compact)!;
    }

    public override T[] Take<T>(int position)
    {
        var pieces = manifest.Arrays[position];
        if (shared.Find<T[]>(pieces.Hashes) is not { } numbers)
        {
            numbers = new T[pieces.Bytes / Unsafe.SizeOf<T>()];
            Fill(MemoryMarshal.AsBytes(numbers.AsSpan()), pieces);
            shared.Add(pieces.Hashes, numbers);
        }

        return numbers;
    }

    private void Fill(Span<byte> bytes, PieceList pieces)
    {
        foreach (var (index, hash) in pieces.Hashes.Index())
        {
            Piece.Expand(hash, fetch(hash), Piece.Of(bytes, index));
        }
    }
}
