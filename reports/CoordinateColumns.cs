namespace FreightMarket.Reports;

/// <summary>Adds the coordinates of a section's sites to the tables that name them.</summary>
internal sealed class CoordinateColumns(IEnumerable<Located> rows, Geography geography)
{
    private readonly Dictionary<string, Site> _sites = rows.ToDictionary(row => row.Id, geography.Locate);

    /// <summary>
    /// Appends lat and lon if any site has them, and likewise x and y. They come last, so that the other columns keep
    /// their places.
    /// </summary>
    private Table Extended(Table table, string idColumn)
    {
        List<(string Name, Func<Site, double?> Value)> columns = [];
        if (_sites.Values.Any(site => site.Globe is not null))
        {
            columns.AddRange(("lat", site => site.Globe?.Y), ("lon", site => site.Globe?.X));
        }

        if (_sites.Values.Any(site => site.Plane is not null))
        {
            columns.AddRange(("x", site => site.Plane?.X), ("y", site => site.Plane?.Y));
        }

        var position = table.Columns.ToList().IndexOf(idColumn);
        return new Table(table.Name, [.. table.Columns, .. columns.Select(one => one.Name)], table.Rows.Select(Extend));

        IReadOnlyList<object?> Extend(IReadOnlyList<object?> row)
        {
            var site = _sites.GetValueOrDefault((string)row[position]!);
            return [.. row, .. columns.Select(column => site is null ? null : column.Value(site))];
        }
    }

    /// <summary>Gives coordinates to the tables of these names, and leaves the others as they are.</summary>
    public IEnumerable<Table> AddTo(IEnumerable<Table> tables, string idColumn, params string[] names) =>
        tables.Select(table => names.Contains(table.Name) ? Extended(table, idColumn) : table);
}
