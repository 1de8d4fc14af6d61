using System.IO.Compression;
using System.Xml;
using Google.Protobuf;

namespace FreightMarket.Input.Streets.Osm;

/// <summary>Reads an OpenStreetMap file as a stream. Its first bytes tell its format, whatever its name.</summary>
internal static class OsmFile
{
    private const int HeadLength = 64;

    /// <summary>Whether the name or the first bytes are those of a map, and not of a TNTP or GMNS network.</summary>
    public static bool Recognises(string path)
    {
        string[] endings = [".osm", ".osh", ".pbf", ".osm.gz", ".osm.bz2"];
        if (endings.Any(ending => path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
        {
            return true;
        }

        return File.Exists(path)
            && Guarded(path, file => Head(file) is var head && (IsPbf(head) || IsXml(head, "<?xml", "<osm")));
    }

    public static void Read(string path, OsmVisitor visitor) => Guarded(path, file =>
        {
            Read(path, file, visitor);
            return true;
        });

    private static void Read(string path, FileStream file, OsmVisitor visitor)
    {
        var head = Head(file);
        if (IsPbf(head))
        {
            PbfReader.Read(file, visitor);
            return;
        }

        using Stream xml = head switch
        {
            [] => throw new InputException(new Origin(path), "expected an OpenStreetMap file, found an empty one"),
            [0x1F, 0x8B, ..] => new GZipStream(file, CompressionMode.Decompress),
            [(byte)'B', (byte)'Z', (byte)'h', ..] => new Bzip2Streams(file),
            _ when IsXml(head, "<") => file,
            _ => throw new InputException(
                new Origin(path),
                "expected an OpenStreetMap file: .osm.pbf, .osm, .osm.gz or .osm.bz2"
            ),
        };
        OsmXmlReader.Read(xml, path, visitor);
    }

    private static T Guarded<T>(string path, Func<FileStream, T> read)
    {
        try
        {
            if (Directory.Exists(path))
            {
                throw new InputException(new Origin(path), "expected a file, found a folder");
            }

            using var file = File.OpenRead(path);
            return file.CanSeek
                ? read(file)
                : throw new InputException(new Origin(path), "expected an ordinary file, since a map is read twice");
        }
        catch (Exception failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(new Origin(path), "there is no such file");
        }
        catch (Exception failure) when (IsDamage(failure))
        {
            var cause = failure is EndOfStreamException ? "It ends too soon." : failure.Message;
            throw new InputException(new Origin(path), $"the map is damaged or cut short; download it again. {cause}");
        }
        catch (Exception failure)
            when (failure is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            throw new InputException(new Origin(path), $"cannot be read: {failure.Message}");
        }
    }

    private static bool IsDamage(Exception failure) =>
        failure is InvalidDataException or InvalidProtocolBufferException or EndOfStreamException or XmlException;

    private static byte[] Head(FileStream file)
    {
        var head = new byte[HeadLength];
        var count = file.ReadAtLeast(head, HeadLength, throwOnEndOfStream: false);
        file.Position = 0;
        return head[..count];
    }

    private static bool IsPbf(byte[] head) => head is [0, 0, ..] && head.AsSpan().IndexOf("OSMHeader"u8) >= 0;

    private static bool IsXml(byte[] head, params string[] starts)
    {
        using var reader = new StreamReader(new MemoryStream(head));
        var text = reader.ReadToEnd().TrimStart();
        return starts.Any(start => text.StartsWith(start, StringComparison.Ordinal));
    }
}
