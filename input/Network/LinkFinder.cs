using FreightMarket.Model.Network;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Point = FreightMarket.Model.Point;

namespace FreightMarket.Input.Network;

/// <summary>A link where it comes nearest to a position: how near, and in which direction it runs there.</summary>
internal sealed record NearLink(int Link, double Km, double Bearing);

/// <summary>Finds the links that cars may drive near a position, on a network in degrees.</summary>
internal sealed class LinkFinder
{
    private const double KmPerDegree = 111.195;

    private readonly STRtree<(int Link, Point[] Course)> _tree = new();

    public LinkFinder(RoadNetwork roads)
    {
        foreach (var (index, link) in roads.Links.Index().Where(link => link.Item.Access != LinkAccess.TrucksOnly))
        {
            if (roads.Course(link) is [var first, ..] course && course.Any(point => point != first))
            {
                _tree.Insert(new Envelope(course.Select(point => new Coordinate(point.X, point.Y))), (index, course));
            }
        }
    }

    /// <summary>The nearest come first, and of those that are equally near to the metre, the first link.</summary>
    public List<NearLink> Within(double km, Point position)
    {
        var shrink = Math.Cos(double.DegreesToRadians(position.Y));
        var box = new Envelope(new Coordinate(position.X, position.Y));
        box.ExpandBy(km / KmPerDegree / shrink, km / KmPerDegree);
        var near = _tree.Query(box).Select(link => Nearest(link.Link, link.Course)).Where(link => link.Km <= km);
        return [.. near.OrderBy(link => Math.Round(link.Km, 3)).ThenBy(link => link.Link)];

        NearLink Nearest(int link, Point[] course) =>
            course
                .Zip(course.Skip(1))
                .Where(piece => piece.First != piece.Second)
                .Select(piece => new NearLink(
                    link,
                    new LineSegment(Flat(piece.First), Flat(piece.Second)).Distance(Flat(position)),
                    Bearings.Of(piece.First, piece.Second)
                ))
                .MinBy(piece => piece.Km)!;

        Coordinate Flat(Point point) => new(point.X * shrink * KmPerDegree, point.Y * KmPerDegree);
    }
}
