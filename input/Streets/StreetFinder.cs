using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Point = FreightMarket.Model.Point;

namespace FreightMarket.Input.Streets;

/// <summary>A point on a street, <paramref name="Km"/> from its start.</summary>
internal readonly record struct StreetSpot(Street Street, double Km)
{
    public Point Position => Street.PointAt(Km);
}

/// <summary>Finds the nearest point of any of some streets. It is safe for several threads.</summary>
internal sealed class StreetFinder
{
    /// <summary>A spot this near to a junction is the junction.</summary>
    private const double JunctionKm = 0.0005;

    /// <summary>A position this near to a street is a point of it, rounded to six decimals.</summary>
    private const double OnStreetKm = 0.0002;

    private const double KmPerDegree = 111;

    private readonly STRtree<Street?> _tree = new();

    /// <summary>A degree of longitude over one of latitude, in the middle of the map.</summary>
    private readonly double _shrink;

    private readonly bool _hasGround;

    public StreetFinder(IReadOnlyList<Street> streets)
    {
        _hasGround = streets.Any(street => street.TouchesGround);
        _shrink = Math.Cos(double.DegreesToRadians(streets.Average(street => street.Points[0].Y)));
        foreach (var street in streets)
        {
            _tree.Insert(new Envelope(street.Points.Select(Flat)), street);
        }

        _tree.Build();
    }

    /// <summary>
    /// The nearest point on the ground, since a site does not lie on a road that passes above or below it. Only a point
    /// of a bridge itself stays there, and only if no road on the ground is much nearer than the bridge's ends.
    /// </summary>
    public StreetSpot Nearest(Point position)
    {
        var (spot, isOffGround) = Search(position, groundOnly: false);
        if (!isOffGround || !_hasGround)
        {
            return spot;
        }

        var ground = Search(position, groundOnly: true).Spot;
        var isOnBridge =
            position.ArcTo(spot.Position) <= OnStreetKm
            && position.ArcTo(ground.Position) > spot.Street.KmOffGround(spot.Km) / 2;
        return isOnBridge ? spot : ground;
    }

    public double KmFrom(Point position) => position.ArcTo(Nearest(position).Position);

    /// <summary>The streets that come this near to a position, and perhaps some more.</summary>
    public IEnumerable<Street> Around(Point position, double km)
    {
        var box = new Envelope(Flat(position));
        box.ExpandBy(km / KmPerDegree);
        return _tree.Query(box).OfType<Street>();
    }

    private (StreetSpot Spot, bool IsOffGround) Search(Point position, bool groundOnly)
    {
        var target = Flat(position);
        var street = _tree.NearestNeighbour(new Envelope(target), null, new DistanceTo(this, target, groundOnly))!;
        var (_, km, isOffGround) = Project(street, target, groundOnly);
        if (Math.Min(km, street.Km - km) < JunctionKm)
        {
            km = km < street.Km / 2 ? 0 : street.Km;
        }

        return (new StreetSpot(street, km), isOffGround);
    }

    private (double Distance, double Km, bool IsOffGround) Project(Street street, Coordinate target, bool groundOnly)
    {
        var best = (Distance: double.MaxValue, Km: 0.0, IsOffGround: false);
        for (var point = 0; point + 1 < street.Points.Length; point++)
        {
            var piece = new LineSegment(Flat(street.Points[point]), Flat(street.Points[point + 1]));
            var distance = piece.Distance(target);
            if (distance < best.Distance && !(groundOnly && street.IsOffGround(point)))
            {
                var km = street.KmAt(point, piece.Length > 0 ? piece.SegmentFraction(target) : 0);
                best = (distance, km, street.IsOffGround(point));
            }
        }

        return best;
    }

    private Coordinate Flat(Point point) => new(point.X * _shrink, point.Y);

    private sealed class DistanceTo(StreetFinder finder, Coordinate target, bool groundOnly)
        : IItemDistance<Envelope, Street?>
    {
        public double Distance(IBoundable<Envelope, Street?> item1, IBoundable<Envelope, Street?> item2) =>
            finder.Project((item1.Item ?? item2.Item)!, target, groundOnly).Distance;
    }
}
