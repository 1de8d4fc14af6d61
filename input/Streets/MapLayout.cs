using FreightMarket.Model.Travel;

namespace FreightMarket.Input.Streets;

/// <summary>
/// Moves a generated market or retail scenario from its plane onto a map: the sites that send goods to industrial
/// places, and those that receive them to shops. It is no option of the generators, so no silo can be made to run it.
/// </summary>
internal sealed class MapLayout
{
    /// <summary>A shop or works farther than this from a road that a truck can use is passed over.</summary>
    private const double NearKm = 0.25;

    private readonly Scenario _scenario;
    private readonly StreetMap _map;
    private readonly StreetFinder _finder;
    private readonly Rng _rng;
    private readonly Dictionary<Located, Point> _positions = new(ReferenceEqualityComparer.Instance);

    public MapLayout(Scenario scenario, string path)
    {
        _scenario = scenario;
        _map = new StreetMap(path, new VehicleRules(null));
        _finder = new StreetFinder(_map.Stoppable);
        _rng = new Rng(scenario.Seed, "generate on a map");
        var landmarks = new Landmarks(path);
        var rows = Sections.In(scenario).SelectMany(section => section.Locations(scenario)).ToList();
        var senders = Senders().ToHashSet<Located>(ReferenceEqualityComparer.Instance);
        var atIndustry = Place(rows.FindAll(senders.Contains), landmarks.Industry);
        var atShops = Place(rows.FindAll(row => !senders.Contains(row)), landmarks.Shops);
        var others = rows.Count - atShops - atIndustry;
        Summary =
            $"Of {Words.Count(rows.Count, "site")}, {atShops:N0} lie at shops and {atIndustry:N0} at industrial places"
            + (others > 0 ? $". The map has no more of those, so {others:N0} lie on random streets." : ".");
    }

    public static IReadOnlyList<string> Kinds { get; } = ["market", "retail"];

    /// <summary>Where the sites went.</summary>
    public string Summary { get; }

    /// <summary>The scenario on the map, which it names by this path.</summary>
    public Scenario Moved(string osm)
    {
        var moved = _scenario with
        {
            Travel = new TravelSettings { Metric = TravelMetric.Network, Osm = osm },
        };
        if (moved.Market is { } market)
        {
            moved = moved with
            {
                Market = market with { Companies = Move(market.Companies), Nodes = Move(market.Nodes) },
            };
        }

        if (moved.Retail is { } retail)
        {
            retail = retail with { Retailers = Move(retail.Retailers), Carriers = Move(retail.Carriers) };
            moved = moved with { Retail = retail with { Stops = Move(retail.Stops) } };
        }

        return moved;
    }

    private T[] Move<T>(IEnumerable<T> rows)
        where T : Located =>
        [
            .. rows.Select(row =>
                row with
                {
                    X = null,
                    Y = null,
                    Lat = Math.Round(_positions[row].Y, 6),
                    Lon = Math.Round(_positions[row].X, 6),
                }
            ),
        ];

    /// <summary>The depots, the producers, and the suppliers at which retailers collect.</summary>
    private IEnumerable<Located> Senders()
    {
        var retailers = _scenario.Retail?.Retailers.Select(retailer => retailer.Id).ToHashSet() ?? [];
        return
        [
            .. _scenario.Market?.Companies ?? [],
            .. _scenario.Market?.Nodes.Where(node => node.Production > 0) ?? [],
            .. _scenario.Retail?.Carriers ?? [],
            .. _scenario.Retail?.Stops.Where(stop => retailers.Contains(stop.Owner)) ?? [],
        ];
    }

    /// <summary>
    /// Gives each row a landmark of its own, or else a point on a street. It returns how many got a landmark.
    /// </summary>
    private int Place(List<Located> rows, List<Point> landmarks)
    {
        Point[] shuffled = [.. landmarks];
        _rng.Shuffle(shuffled.AsSpan());
        List<Point> spots = [.. shuffled.Where(spot => _finder.KmFrom(spot) <= NearKm).Take(rows.Count)];
        var found = spots.Count;
        while (spots.Count < rows.Count)
        {
            var street = _map.Stoppable[_rng.Next(_map.Stoppable.Count)];
            spots.Add(street.PointAt(_rng.Uniform(0, street.Km)));
        }

        Match([.. rows], [.. spots], byEast: true);
        return found;
    }

    /// <summary>
    /// Halves the rows and the spots alike, from west to east and from south to north in turn. So neighbours stay
    /// neighbours, and a company still knows the nodes around it.
    /// </summary>
    private void Match(Located[] rows, Point[] spots, bool byEast)
    {
        if (rows.Length == 1)
        {
            _positions[rows[0]] = spots[0];
        }
        else if (rows.Length > 1)
        {
            rows = [.. rows.OrderBy(row => byEast ? row.X : row.Y)];
            spots = [.. spots.OrderBy(spot => byEast ? spot.X : spot.Y)];
            var half = rows.Length / 2;
            Match(rows[..half], spots[..half], !byEast);
            Match(rows[half..], spots[half..], !byEast);
        }
    }
}
