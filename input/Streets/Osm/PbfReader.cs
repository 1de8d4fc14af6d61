using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace FreightMarket.Input.Streets.Osm;

/// <summary>Unpacks the blocks of a PBF file, one at a time. Field numbers are those of fileformat.proto.</summary>
internal static class PbfReader
{
    // The format's own limits.
    private const int MostHeaderBytes = 64 << 10;
    private const int MostBlockBytes = 32 << 20;

    private static readonly string[] KnownFeatures =
    [
        "OsmSchema-V0.6",
        "DenseNodes",
        "HistoricalInformation",
        "LocationsOnWays",
    ];

    public static void Read(FileStream file, OsmVisitor visitor)
    {
        while (file.Position < file.Length)
        {
            var headerLength = BinaryPrimitives.ReadInt32BigEndian(Take(file, sizeof(int), sizeof(int)));
            var header = new PbfMessage(Take(file, headerLength, MostHeaderBytes));
            var type = Encoding.UTF8.GetString(header.Parts(field: 1).FirstOrDefault());
            var block = Unpack(new PbfMessage(Take(file, header.Number(field: 3), MostBlockBytes)));
            if (type == "OSMHeader")
            {
                RequireKnownFeatures(block);
            }
            else if (type == "OSMData")
            {
                new PbfBlock(block).Visit(visitor);
            }
            else
            {
                throw new InvalidDataException("A block is of no known type.");
            }
        }
    }

    private static PbfMessage Unpack(PbfMessage blob)
    {
        if (blob.Parts(field: 1).ToList() is [var raw])
        {
            return new PbfMessage(raw);
        }

        if (blob.Parts(field: 3).ToList() is not [var packed])
        {
            throw new NotSupportedException("expected blocks packed with zlib, as `osmium cat` writes them");
        }

        using var zlib = new ZLibStream(
            new MemoryStream(packed.Array!, packed.Offset, packed.Count),
            CompressionMode.Decompress
        );
        var bytes = Take(zlib, blob.Number(field: 2), MostBlockBytes);

        // Reading past the end makes zlib compare its checksum.
        return zlib.ReadByte() < 0 ? new PbfMessage(bytes) : throw new InvalidDataException("A block is too long.");
    }

    private static void RequireKnownFeatures(PbfMessage header)
    {
        var required = header.Parts(field: 4).Select(feature => Encoding.UTF8.GetString(feature));
        if (required.Except(KnownFeatures).FirstOrDefault() is { } unknown)
        {
            throw new NotSupportedException($"expected a plain extract, found one with {Words.Quote(unknown)}");
        }
    }

    private static byte[] Take(Stream stream, long? count, int most)
    {
        if (count is null or < 0 || count > most)
        {
            throw new InvalidDataException("A block has an impossible size.");
        }

        var bytes = new byte[count.Value];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
