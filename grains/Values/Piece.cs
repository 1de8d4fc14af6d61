using System.IO.Compression;
using System.Security.Cryptography;
using FreightMarket.Engine;

namespace FreightMarket.Grains.Values;

/// <summary>The stored form of a piece: named by the hash of its bytes, and compressed with Brotli.</summary>
internal static class Piece
{
    /// <summary>The size of every piece but the last of its list, before compression.</summary>
    public const int Bytes = 1 << 20;

    // Higher qualities save little more, and take several times as long.
    private const int Quality = 1;
    private const int WindowBits = 20;

    public static string Hash(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    /// <summary>The bytes of the piece at this position.</summary>
    public static Span<byte> Of(Span<byte> whole, int index) =>
        whole.Slice(index * Bytes, Math.Min(Bytes, whole.Length - (index * Bytes)));

    public static byte[] Compress(ReadOnlySpan<byte> bytes)
    {
        var room = System.Buffers.ArrayPool<byte>.Shared.Rent(BrotliEncoder.GetMaxCompressedLength(bytes.Length));
        var payload = BrotliEncoder.TryCompress(bytes, room, out var length, Quality, WindowBits)
            ? room[..length]
            : throw new InvalidOperationException("A piece could not be compressed.");
        System.Buffers.ArrayPool<byte>.Shared.Return(room);
        return payload;
    }

    public static void Expand(string hash, byte[] payload, Span<byte> into)
    {
        if (!BrotliDecoder.TryDecompress(payload, into, out _) || Hash(into) != hash)
        {
            throw new RunFailedException($"the stored state is damaged: piece {hash} does not match its hash");
        }
    }
}
