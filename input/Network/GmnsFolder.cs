using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>The tables that lie beside a GMNS link table, under the names that the specification gives them.</summary>
/// <param name="linkFile">Null for inline links, which have nothing beside them.</param>
internal sealed class GmnsFolder(string? linkFile, Faults faults)
{
    /// <summary>These tables change costs or access in ways that a network of whole links cannot hold.</summary>
    private static readonly string[] Unread = ["movement_tod", "segment", "segment_tod", "lane_tod"];

    /// <summary>The units. A config.csv that names none is taken for another program's file.</summary>
    public GmnsConfig? Config() =>
        PathOf("config") is { } path && Names(path, "long_length", "speed")
            ? new Binder(faults).BindTable<GmnsConfig>(path, "config").ElementAtOrDefault(0)
            : null;

    /// <summary>The rows of the table. A file without the column is passed over, with a warning.</summary>
    public IReadOnlyList<T> Table<T>(string name, string column)
    {
        if (PathOf(name) is not { } path)
        {
            return [];
        }

        if (Names(path, column))
        {
            return new Binder(faults).BindTable<T>(path, name);
        }

        faults.Warn(new Origin(path), null, $"not read, since it has no column {column}");
        return [];
    }

    public void WarnOfUnreadTables()
    {
        foreach (var path in Unread.Select(PathOf).OfType<string>())
        {
            faults.Warn(new Origin(path), null, "not read; links and turns keep the values of their own tables");
        }
    }

    private static bool Names(string path, params string[] columns) =>
        TextFile
            .Read(path)
            .Split([',', ';', '|', '\t', '\n'])
            .Select(Spelling.Bare)
            .Intersect(columns.Select(Spelling.Bare))
            .Any();

    private string? PathOf(string name) =>
        linkFile is not null
        && Path.Combine(Path.GetDirectoryName(linkFile) ?? "", $"{name}.csv") is var path
        && File.Exists(path)
            ? path
            : null;
}
