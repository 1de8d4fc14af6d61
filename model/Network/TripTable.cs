namespace FreightMarket.Model.Network;

/// <summary>The pairs of distinct nodes that have trips, sorted by origin and then by destination.</summary>
internal sealed record TripTable(int[] Origins, int[] Destinations, double[] Trips)
{
    public const string AllWithinZones = "no trip leaves its zone, so no link carries any";

    public static readonly TripTable Empty = new([], [], []);

    public int Count => Trips.Length;

    /// <summary>Adds up repeated pairs. Trips within a zone use no link, and are left out.</summary>
    public static TripTable Of(IEnumerable<(int Origin, int Destination, double Trips)> entries)
    {
        List<(int Origin, int Destination, double Trips)> rows = [];
        var isSorted = true;
        foreach (var row in entries)
        {
            if (row.Trips > 0 && row.Origin != row.Destination)
            {
                isSorted &=
                    rows.Count == 0 || Key(rows[^1].Origin, rows[^1].Destination) < Key(row.Origin, row.Destination);
                rows.Add(row);
            }
        }

        // Published tables come in order and without repeats.
        if (!isSorted)
        {
            var pairs = rows.GroupBy(row => Key(row.Origin, row.Destination)).OrderBy(same => same.Key);
            rows = [.. pairs.Select(same => same.First() with { Trips = same.Sum(row => row.Trips) })];
        }

        return new TripTable(
            [.. rows.Select(row => row.Origin)],
            [.. rows.Select(row => row.Destination)],
            [.. rows.Select(row => row.Trips)]
        );

        static long Key(int origin, int destination) => ((long)origin << 31) + destination;
    }

    public TripTable Scaled(double scale) =>
        scale == 1 ? this : this with { Trips = Array.ConvertAll(Trips, trips => trips * scale) };

    /// <summary>Each pair's trips times its own factor.</summary>
    public TripTable Scaled(IReadOnlyList<double>? factors) =>
        factors is null ? this : this with { Trips = [.. Trips.Select((trips, pair) => trips * factors[pair])] };

    public OriginRows[] ByOrigin()
    {
        var origins = new List<OriginRows>();
        for (int start = 0, end = 1; end <= Count; end++)
        {
            if (end == Count || Origins[end] != Origins[start])
            {
                origins.Add(new OriginRows(Origins[start], start, end));
                start = end;
            }
        }

        return [.. origins];
    }
}

/// <summary>
/// The pairs of one origin: from <paramref name="Start"/> up to, not including, <paramref name="End"/>.
/// </summary>
internal sealed record OriginRows(int Origin, int Start, int End);
