namespace FreightMarket.Input;

/// <summary>Warns of a row that lies far from the others, and would lie among them with lat and lon swapped.</summary>
internal static class SwappedCoordinates
{
    private const double NearKm = 20;

    /// <summary>A row is far if it lies this many times farther out than the typical row, or than its mirror.</summary>
    private const double FarFactor = 4;

    public static void Warn(Scenario scenario, Faults faults)
    {
        // On a street map, each row is compared with the streets instead.
        if (scenario.Travel.Osm is not null && scenario.Travel.Metric == TravelMetric.Network)
        {
            return;
        }

        var rows = scenario
            .Places.Concat(Sections.In(scenario).SelectMany(section => section.Locations(scenario)))
            .Where(row => row is { Place: null, Lat: not null, Lon: not null })
            .Select(row => (Row: row, At: new Point(row.Lon!.Value, row.Lat!.Value)))
            .ToList();
        if (rows.Count < 2)
        {
            return;
        }

        var median = new Point(
            Numbers.Median(rows.Select(row => row.At.X))!.Value,
            Numbers.Median(rows.Select(row => row.At.Y))!.Value
        );
        var centre = rows.MinBy(row => row.At.ArcTo(median)).At;
        var typicalKm = rows.Select(row => row.At.ArcTo(centre)).Order().ElementAt((rows.Count - 1) / 2);
        foreach (var (row, at) in rows.Where(row => Math.Abs(row.At.X) <= 90))
        {
            var km = at.ArcTo(centre);
            var swappedKm = new Point(at.Y, at.X).ArcTo(centre);
            if (km > NearKm && km > FarFactor * Math.Max(typicalKm, swappedKm))
            {
                faults.Warn(
                    row,
                    null,
                    $"lat and lon look swapped: {Words.Quote(row.Id)} lies {km:N0} km from the other sites, "
                        + $"and {swappedKm:N0} km with the two exchanged"
                );
            }
        }
    }
}
