using FreightMarket.Model.Network;
using FreightMarket.Roads.City;

namespace FreightMarket.Input.City.Generating;

/// <summary>
/// A generated city's roads: a square grid with two avenues through the centre and a ring road around it, and highways
/// to three towns and a port. A junction is known by its blocks east and north of the centre.
/// </summary>
internal sealed class StreetPlan(int side)
{
    public const double BlockKm = 1.5;

    private const double CarsPerDistrict = 1_900;
    private const double CarsPerTown = 800;
    private const double CarDecayPerKm = 0.08;

    private static readonly (string Id, int East, int North)[] Compass =
    [
        ("downtown", 0, 0),
        ("north", 0, 1),
        ("northeast", 1, 1),
        ("east", 1, 0),
        ("southeast", 1, -1),
        ("south", 0, -1),
        ("southwest", -1, -1),
        ("west", -1, 0),
        ("northwest", -1, 1),
    ];

    /// <summary>Each is a node of that name, at the end of a highway that prolongs an avenue.</summary>
    private static readonly (string Id, int East, int North, double Km)[] Highways =
    [
        ("northgate", 0, 1, 45),
        ("southfield", 0, -1, 30),
        ("westbrook", -1, 0, 60),
        ("port", 1, 0, 190),
    ];

    private readonly int _least = -(side / 2);
    private readonly int _most = side - 1 - (side / 2);

    public static IEnumerable<string> Towns => Highways.SkipLast(1).Select(highway => highway.Id);

    /// <summary>Halfway to the centres of the districts around it.</summary>
    public double DowntownRadiusKm => DistrictBlocks * BlockKm / 2;

    /// <summary>The junction where the highway to the port begins.</summary>
    public string EastGate => Node(_most, 0);

    private int DistrictBlocks => side / 3;

    /// <summary>Downtown and the eight around it, with the junctions at their centres.</summary>
    public IEnumerable<(string Id, string Node)> Districts() =>
        Compass.Select(district =>
            (district.Id, Node(district.East * DistrictBlocks, district.North * DistrictBlocks))
        );

    /// <summary>Anywhere, but more often near the centre.</summary>
    public Point InTown(Rng rng) => Near(Central(rng), Central(rng), rng);

    public Point Downtown(Rng rng) => Near(rng.Between(-DistrictBlocks / 2, DistrictBlocks / 2), 0, rng);

    public Point OnRing(Rng rng)
    {
        var along = rng.Between(_least, _most);
        var edge = rng.Chance(0.5) ? _least : _most;
        return rng.Chance(0.5) ? Near(along, edge, rng) : Near(edge, along, rng);
    }

    public TravelSettings Travel()
    {
        var range = Enumerable.Range(_least, side).ToList();
        var junctions = range.SelectMany(north => range.Select(east => (East: east, North: north))).ToList();
        var port = HighwayEnd(Highways[^1]);
        GmnsNode[] nodes =
        [
            .. junctions.Select(at =>
                NodeAt(Node(at.East, at.North), new Point(at.East * BlockKm, at.North * BlockKm))
            ),
            .. Highways.Select(highway => NodeAt(highway.Id, HighwayEnd(highway))),
            NodeAt("quay", port with { Y = 4 }),
            NodeAt("free-zone", port with { Y = -7 }),
        ];
        GmnsLink[] links =
        [
            .. junctions
                .Where(at => at.East < _most)
                .Select(at => Street(Node(at.East, at.North), Node(at.East + 1, at.North), at.North)),
            .. junctions
                .Where(at => at.North < _most)
                .Select(at => Street(Node(at.East, at.North), Node(at.East, at.North + 1), at.East)),
            .. Highways.Select(way =>
                Road(Node(Edge(way.East), Edge(way.North)), way.Id, way.Km, speedKmh: 80, capacity: 1_800)
            ),
            Road("port", "quay", 4, speedKmh: 40, capacity: 900),
            Road("port", "free-zone", 7, speedKmh: 40, capacity: 900),
        ];
        return new TravelSettings
        {
            Metric = TravelMetric.Network,
            Gmns = new GmnsTables
            {
                Nodes = nodes,
                Links = links,
                Demand = Cars(nodes),
            },
        };
    }

    /// <summary>A gravity model among the districts' centres and the towns.</summary>
    private GmnsDemand[] Cars(GmnsNode[] nodes)
    {
        var positions = nodes.ToDictionary(
            node => node.NodeId,
            node => new Point(node.XCoord!.Value, node.YCoord!.Value)
        );
        var ends = Districts()
            .Select(district => (district.Node, Cars: CarsPerDistrict, Pull: district.Id == "downtown" ? 2.0 : 1.0))
            .Concat(Towns.Select(town => (Node: town, Cars: CarsPerTown, Pull: 8.0)))
            .ToList();
        var demand = new List<GmnsDemand>();
        foreach (var origin in ends)
        {
            var others = ends.FindAll(end => end != origin);
            var utilities = others.Select(end =>
                Logit.Gravity(end.Pull, CarDecayPerKm, positions[origin.Node].StraightTo(positions[end.Node]))
            );
            foreach (var (destination, share) in others.Zip(Logit.Shares([.. utilities])))
            {
                var volume = Math.Round(origin.Cars * share);
                if (volume > 0)
                {
                    demand.Add(
                        new GmnsDemand
                        {
                            OZoneId = origin.Node,
                            DZoneId = destination.Node,
                            Volume = volume,
                        }
                    );
                }
            }
        }

        return [.. demand];
    }

    /// <summary>The line is the row or column of the grid that it runs along.</summary>
    private GmnsLink Street(string from, string to, int line)
    {
        var isRingRoad = line == _least || line == _most;
        if (isRingRoad)
        {
            return Road(from, to, BlockKm, speedKmh: 60, capacity: 1_200);
        }

        var isAvenue = line == 0;
        return isAvenue
            ? Road(from, to, BlockKm, speedKmh: 45, capacity: 900)
            : Road(from, to, BlockKm, speedKmh: 30, capacity: 450);
    }

    private static GmnsLink Road(string from, string to, double km, double speedKmh, double capacity) =>
        new()
        {
            FromNodeId = from,
            ToNodeId = to,
            Directed = false,
            Length = km,
            FreeSpeed = speedKmh,
            Capacity = capacity,
        };

    private static GmnsNode NodeAt(string id, Point position) =>
        new()
        {
            NodeId = id,
            XCoord = position.X,
            YCoord = position.Y,
        };

    private Point HighwayEnd((string Id, int East, int North, double Km) way) =>
        new((Edge(way.East) * BlockKm) + (way.East * way.Km), (Edge(way.North) * BlockKm) + (way.North * way.Km));

    private int Edge(int direction) => direction < 0 ? _least : direction * _most;

    private string Node(int east, int north) => $"{((north - _least) * side) + (east - _least) + 1}";

    private int Central(Rng rng) =>
        (int)Math.Round((rng.Uniform(_least - 0.49, _most + 0.49) + rng.Uniform(_least - 0.49, _most + 0.49)) / 2);

    // Near enough to its junction to be snapped to it.
    private static Point Near(int east, int north, Rng rng) =>
        new(
            Math.Round((east * BlockKm) + rng.Uniform(-0.4, 0.4), 2) + 0.0,
            Math.Round((north * BlockKm) + rng.Uniform(-0.4, 0.4), 2) + 0.0
        );
}
