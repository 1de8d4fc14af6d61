using System.Runtime.CompilerServices;
using FreightMarket.Model.Network;
using FreightMarket.Model.Travel;

namespace FreightMarket.Reports.Pages.Maps;

/// <summary>
/// A network's roads as the background of a map. Links are joined into long lines, because a browser's work grows with
/// the number of lines more than with their length.
/// </summary>
internal static class RoadBackdrop
{
    /// <summary>Every map of a report has the same background, so it is made once.</summary>
    private static readonly ConditionalWeakTable<RoadNetwork, MapLayer> Made = [];

    public static MapLayer Of(RoadNetwork roads) => Made.GetValue(roads, Make);

    /// <summary>The roads of most capacity come first, so a map that must leave some out keeps the main ones.</summary>
    private static MapLayer Make(RoadNetwork roads)
    {
        // Nodes are told apart by position, since a junction with turn restrictions has several.
        Point[][] courses =
        [
            .. roads
                .Links.OrderByDescending(link => link.Capacity)
                .Select(roads.Course)
                .Where(course => course.Length > 0 && course[0] != course[^1])
                .DistinctBy(Undirected),
        ];
        var meeting = courses
            .Index()
            .SelectMany(course => new[] { (At: course.Item[0], course.Index), (At: course.Item[^1], course.Index) })
            .ToLookup(end => end.At, end => end.Index);
        var isDrawn = new bool[courses.Length];
        var lines = new List<MapFeature>();
        for (var first = 0; first < courses.Length; first++)
        {
            if (!isDrawn[first])
            {
                isDrawn[first] = true;
                List<Point> line = [.. courses[first]];
                Extend(line);
                line.Reverse();
                Extend(line);
                lines.Add(new MapFeature(MapFeature.Flat(line)));
            }
        }

        return MapLayer.Of("road", Mark.Backdrop, lines, line => line);

        void Extend(List<Point> line)
        {
            while (meeting[line[^1]].FirstOrDefault(course => !isDrawn[course], -1) is >= 0 and var next)
            {
                isDrawn[next] = true;
                var course = courses[next];
                line.AddRange((course[0] == line[^1] ? course : Enumerable.Reverse(course)).Skip(1));
            }
        }
    }

    /// <summary>The same for both directions of a road: its ends in a fixed order, and a point between.</summary>
    private static (Point, Point, Point) Undirected(Point[] course) =>
        (course[0].X, course[0].Y).CompareTo((course[^1].X, course[^1].Y)) < 0
            ? (course[0], course[1], course[^1])
            : (course[^1], course[^2], course[0]);
}
