using System.Text;
using PureHDF;
using PureHDF.Filters;
using PureHDF.VOL.Native;

namespace FreightMarket.Reports;

/// <summary>Writes square matrices in the Open Matrix format 0.2, which is a layout of an HDF5 file.</summary>
internal static class Omx
{
    public const string Ending = ".omx";

    private const string Version = "0.2";

    /// <summary>A chunk of so many cells fits the cache that HDF5 readers have by default, which is 1 MB.</summary>
    private const int CellsPerChunk = 1 << 17;

    /// <summary>Each matrix lists its cells row by row. The ids name both the rows and the columns.</summary>
    public static void Write(
        Stream stream,
        string lookup,
        IReadOnlyList<string> ids,
        IEnumerable<(string Name, double[] Cells)> matrices
    )
    {
        var size = ids.Count;
        uint[] chunk = [(uint)Math.Clamp(CellsPerChunk / size, 1, size), (uint)size];

        // OMX allows only zlib, and recommends its level 1.
        var zlib = new H5Filter(DeflateFilter.Id, new() { [DeflateFilter.COMPRESSION_LEVEL] = 1 });
        var data = new H5Group();
        foreach (var (name, cells) in matrices)
        {
            data[name] = new H5Dataset(
                cells,
                chunks: chunk,
                fileDims: [(ulong)size, (ulong)size],
                datasetCreation: new H5DatasetCreation(Filters: [zlib])
            );
        }

        var file = new H5File
        {
            ["data"] = data,
            ["lookup"] = new H5Group { [lookup] = LookupOf(ids) },
            Attributes = { ["OMX_VERSION"] = Version, ["SHAPE"] = new[] { size, size } },
        };

        // PyTables, on which the openmatrix package rests, reads only texts of a fixed length.
        var longest = ids.Append(Version).Max(Encoding.UTF8.GetByteCount);

        // The library reads back what it has written, which an output stream does not allow.
        using var buffer = new MemoryStream();
        file.Write(buffer, new H5WriteOptions(DefaultStringLength: longest + 1));
        buffer.WriteTo(stream);
    }

    /// <summary>
    /// Most planning programs expect numbered zones, so ids that are all numbers are written as such.
    /// </summary>
    private static object LookupOf(IReadOnlyList<string> ids) =>
        ids.All(id => int.TryParse(id, out var number) && $"{number}" == id)
            ? ids.Select(int.Parse).ToArray()
            : ids.ToArray();
}
