namespace FreightMarket.Model.Network;

/// <summary>The pairs of distinct nodes that have trips, sorted by origin and then by destination.</summary>
internal sealed record TripTable(int[] Origins, int[] Destinations, double[] Trips)
{
    public static readonly TripTable Empty = new([], [], []);

    public int Count => Trips.Length;

    /// <summary>Adds up repeated pairs. Trips within a zone use no link, and are left out.</summary>
    public static TripTable Of(IEnumerable<(int Origin, int Destination, double Trips)> entries)
    {
        var byPair = new Dictionary<(int Origin, int Destination), double>();
        foreach (var (origin, destination, trips) in entries)
        {
            if (trips > 0 && origin != destination)
            {
                byPair[(origin, destination)] = byPair.GetValueOrDefault((origin, destination)) + trips;
            }
        }

        long[] pairs = [.. byPair.Keys.Select(pair => ((long)pair.Origin << 32) + pair.Destination)];
        double[] totals = [.. byPair.Values];
        Array.Sort(pairs, totals);
        return new TripTable(Array.ConvertAll(pairs, pair => (int)(pair >> 32)), Array.ConvertAll(pairs, pair => (int)pair), totals);
    }

    public TripTable Scaled(double scale) => scale == 1 ? this : this with { Trips = Array.ConvertAll(Trips, trips => trips * scale) };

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

/// <summary>The pairs of one origin: from <paramref name="Start"/> up to, not including, <paramref name="End"/>.</summary>
internal sealed record OriginRows(int Origin, int Start, int End);
