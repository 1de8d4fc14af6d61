using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>
/// Spreads the car trips of a zone over its streets. If they all entered at one node, they would jam its street.
/// </summary>
internal static class ZoneEntries
{
    /// <summary>The trips an hour at one entry: a quarter of what a residential street carries.</summary>
    private const double TripsPerEntry = 150;

    /// <summary>The assignment must search from every entry, so all zones together get about so many.</summary>
    private const int MostEntries = 2_000;

    /// <summary>A zone ends where another is nearer, and at this distance at the latest.</summary>
    private const double MostRadiusKm = 2;

    /// <summary>Streets are cut into pieces of this length at most, since they may cross a zone's border.</summary>
    private const double PieceKm = 0.1;

    /// <summary>So many parts of a zone's trips make up the share of one entry, which keeps the shares even.</summary>
    private const int PartsPerEntry = 4;

    /// <summary>Where the trips of each zone start and end. A zone with few trips needs no entries.</summary>
    /// <param name="zones">The centre of each zone, and the most trips an hour that leave it or enter it.</param>
    public static StreetSpot[][] Choose(IReadOnlyList<(Point Centre, double Trips)> zones, StreetFinder finder)
    {
        var perEntry = Math.Max(TripsPerEntry, zones.Sum(zone => zone.Trips) / MostEntries);
        return Workers.Current.Map(zones.Count, zone =>
            zones[zone].Trips > perEntry
                ? Sample(Pieces(zones[zone].Centre), (int)Math.Ceiling(zones[zone].Trips / perEntry))
                : []
        );

        StreetSpot[] Pieces(Point centre)
        {
            Point[] rivals =
            [
                .. zones
                    .Select(zone => zone.Centre)
                    .Where(other => other != centre && other.ArcTo(centre) < 2 * MostRadiusKm)
                    .OrderBy(centre.ArcTo),
            ];
            var pieces =
                from street in finder.Around(centre, MostRadiusKm)
                where street.Use is not ({ Forward.AccessOnly: true } or { Backward.AccessOnly: true })
                let count = PiecesOf(street)
                from piece in Enumerable.Range(0, count)
                let spot = new StreetSpot(street, street.Km * (piece + 0.5) / count)
                where street.KmOffGround(spot.Km) == 0
                let position = spot.Position
                let km = centre.ArcTo(position)
                where km <= MostRadiusKm && Array.TrueForAll(rivals, rival => rival.ArcTo(position) > km)
                orderby km, street.Way
                select spot;
            return [.. pieces];
        }
    }

    /// <summary>The same trips, from and to the entries of their zones.</summary>
    /// <param name="entries">The nodes of the entries, by the node of their zone.</param>
    public static TripTable Spread(TripTable trips, Dictionary<int, int[]> entries)
    {
        var origins = Sides(trips.Origins);
        var destinations = Sides(trips.Destinations);
        var rows = new List<(int, int, double)>();
        foreach (var (pair, volume) in trips.Trips.Index())
        {
            var (origin, destination) = (origins[trips.Origins[pair]], destinations[trips.Destinations[pair]]);
            var parts = Math.Max(origin.PartsOf(volume), destination.PartsOf(volume));
            for (var part = 0; part < parts; part++)
            {
                rows.Add((origin.Take(volume / parts), destination.Take(volume / parts), volume / parts));
            }
        }

        return TripTable.Of(rows);

        Dictionary<int, Side> Sides(int[] zones) =>
            zones
                .Index()
                .AggregateBy(pair => pair.Item, 0.0, (sum, pair) => sum + trips.Trips[pair.Index])
                .ToDictionary(
                    zone => zone.Key,
                    zone => new Side(entries.GetValueOrDefault(zone.Key, [zone.Key]), zone.Value)
                );
    }

    private static int PiecesOf(Street street) => (int)Math.Ceiling(street.Km / PieceKm);

    /// <summary>Pieces at even steps through the list, in which each weighs as its length times its capacity.</summary>
    private static StreetSpot[] Sample(StreetSpot[] pieces, int count)
    {
        var step = pieces.Sum(Weight) / count;
        var chosen = new List<StreetSpot>();
        var passed = step / 2;
        foreach (var piece in pieces)
        {
            passed += Weight(piece);
            if (passed >= step)
            {
                chosen.Add(piece);
                passed -= step;
            }
        }

        return [.. chosen];

        static double Weight(StreetSpot piece) =>
            piece.Street.Km
            / PiecesOf(piece.Street)
            * (piece.Street.Use.Forward ?? piece.Street.Use.Backward)!.Capacity;
    }

    /// <summary>The entries of a zone while the trips that leave it, or else enter it, are shared out.</summary>
    private sealed class Side(int[] nodes, double trips)
    {
        private readonly PriorityQueue<int, (double Trips, int Node)> _loads = new(
            nodes.Select(node => (node, (0.0, node)))
        );

        public int PartsOf(double volume) =>
            nodes.Length > 1 ? Math.Max(1, (int)Math.Ceiling(volume / trips * nodes.Length * PartsPerEntry)) : 1;

        /// <summary>Gives trips to the entry that has the fewest.</summary>
        public int Take(double volume)
        {
            _loads.TryDequeue(out var node, out var load);
            _loads.Enqueue(node, (load.Trips + volume, node));
            return node;
        }
    }
}
