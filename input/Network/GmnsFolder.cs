using FreightMarket.Input.Reading;

namespace FreightMarket.Input.Network;

/// <summary>The tables that lie beside a GMNS link table, under the names that the specification gives them.</summary>
/// <param name="linkFile">Null for inline links, which have nothing beside them.</param>
internal sealed class GmnsFolder(string? linkFile, Faults faults)
{
    /// <summary>These tables change costs or access in ways that a network of whole links cannot hold.</summary>
    private static readonly string[] Unread = ["movement_tod", "segment", "segment_tod", "lane_tod"];

    /// <summary>
    /// The rows of the table. It has none if it names none of the columns, since it is then another program's file.
    /// </summary>
    public IReadOnlyList<T> Table<T>(string name, params string[] columns) =>
        PathOf(name) is { } path
        && TextFile
            .Read(path)
            .Split([',', ';', '\t', '\n'])
            .Select(Spelling.Bare)
            .Intersect(columns.Select(Spelling.Bare))
            .Any()
            ? new Binder(faults).BindTable<T>(path, name)
            : [];

    public void WarnOfUnreadTables()
    {
        foreach (var path in Unread.Select(PathOf).OfType<string>())
        {
            faults.Warn(new Origin(path), null, "not read; links and turns keep the values of their own tables");
        }
    }

    private string? PathOf(string name) =>
        linkFile is not null
        && Path.Combine(Path.GetDirectoryName(linkFile) ?? "", $"{name}.csv") is var path
        && File.Exists(path)
            ? path
            : null;
}
