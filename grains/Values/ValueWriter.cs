using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using FreightMarket.GrainInterfaces.Values;

namespace FreightMarket.Grains.Values;

/// <summary>Cuts a value into pieces as it is written, so that its whole text is never in memory.</summary>
internal sealed class ValueWriter : NumberShelf, IBufferWriter<byte>
{
    /// <summary>A value with a shorter text, and no long array, travels inline.</summary>
    private const int LeastTextBytes = 1 << 18;

    private readonly Dictionary<string, Func<byte[]>> _payloads = [];
    private readonly List<string> _textHashes = [];
    private readonly List<PieceList> _arrays = [];
    private byte[] _uncut = new byte[4096];
    private int _uncutBytes;
    private int _textBytes;

    private ValueWriter() { }

    /// <summary>Returns null for a small value.</summary>
    public static Pieces? Cut<T>(T value)
    {
        using var writer = new ValueWriter();
        using (var json = new Utf8JsonWriter(writer, new JsonWriterOptions { Encoder = Json.Compact.Encoder }))
        {
            JsonSerializer.Serialize(json, value, Json.Compact);
        }

        if (writer._textBytes < LeastTextBytes && writer._arrays.Count == 0)
        {
            return null;
        }

        writer.CutText(leastBytes: 1);
        var text = new PieceList(writer._textBytes, writer._textHashes);
        return new Pieces(new Manifest(text, writer._arrays), writer._payloads);
    }

    public override int Put<T>(T[] numbers)
    {
        var bytes = MemoryMarshal.AsBytes(numbers.AsSpan()).Length;
        var hashes = new List<string>();
        foreach (var index in Enumerable.Range(0, ((bytes - 1) / Piece.Bytes) + 1))
        {
            // A piece is compressed only if the database lacks it.
            hashes.Add(Piece.Hash(PieceAt(index)));
            _payloads[hashes[^1]] = () => Piece.Compress(PieceAt(index));
        }

        _arrays.Add(new PieceList(bytes, hashes));
        return _arrays.Count - 1;

        Span<byte> PieceAt(int index) => Piece.Of(MemoryMarshal.AsBytes(numbers.AsSpan()), index);
    }

    public void Advance(int count)
    {
        _uncutBytes += count;
        _textBytes = checked(_textBytes + count);
        CutText(Piece.Bytes);
    }

    public Memory<byte> GetMemory(int sizeHint = 0)
    {
        var needed = _uncutBytes + Math.Max(sizeHint, 1);
        if (needed > _uncut.Length)
        {
            Array.Resize(ref _uncut, Math.Max(needed, 2 * _uncut.Length));
        }

        return _uncut.AsMemory(_uncutBytes);
    }

    public Span<byte> GetSpan(int sizeHint = 0) => GetMemory(sizeHint).Span;

    private void CutText(int leastBytes)
    {
        var rest = _uncut.AsSpan(0, _uncutBytes);
        while (rest.Length >= leastBytes)
        {
            var piece = Piece.Of(rest, 0);
            var payload = Piece.Compress(piece);
            _textHashes.Add(Piece.Hash(piece));
            _payloads[_textHashes[^1]] = () => payload;
            rest = rest[piece.Length..];
        }

        rest.CopyTo(_uncut);
        _uncutBytes = rest.Length;
    }

    /// <summary>A value's manifest, and a function for each piece's hash that gives the bytes to store.</summary>
    internal sealed record Pieces(Manifest Manifest, IReadOnlyDictionary<string, Func<byte[]>> Payloads);
}
