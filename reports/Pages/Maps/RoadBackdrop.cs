using System.Runtime.CompilerServices;
using FreightMarket.Model.Network;

namespace FreightMarket.Reports.Pages.Maps;

/// <summary>
/// A network's roads as the background of a map. Links are joined into long lines, because a browser's work grows with
/// the number of lines more than with their length.
/// </summary>
internal sealed class RoadBackdrop
{
    /// <summary>Every map of a report has the same background, so it is made once.</summary>
    private static readonly ConditionalWeakTable<RoadNetwork, MapLayer> Made = [];

    private readonly RoadNetwork _roads;

    /// <summary>
    /// For each node, the first node at its position; or -1 if it has none. A junction with turn restrictions has
    /// several nodes.
    /// </summary>
    private readonly int[] _junctions;

    /// <summary>For each junction, the roads that end there, the largest first.</summary>
    private readonly List<int>?[] _meeting;

    /// <summary>One link for each road, whichever its directions.</summary>
    private readonly List<RoadLink> _drawn = [];

    private RoadBackdrop(RoadNetwork roads)
    {
        _roads = roads;
        var firstAt = new Dictionary<Point, int>(roads.Nodes.Length);
        _junctions = new int[roads.Nodes.Length];
        foreach (var (index, node) in roads.Nodes.Index())
        {
            _junctions[index] =
                node.Position is not { } at ? -1
                : firstAt.TryAdd(at, index) ? index
                : firstAt[at];
        }

        // The roads of most capacity come first, so a map that must leave some out keeps the main ones.
        _meeting = new List<int>?[roads.Nodes.Length];
        foreach (var link in roads.Links.OrderByDescending(link => link.Capacity))
        {
            Add(link);
        }
    }

    public static MapLayer Of(RoadNetwork roads) =>
        Made.GetValue(roads, _ => MapLayer.Of("road", Mark.Backdrop, new RoadBackdrop(roads).Lines(), line => line));

    private void Add(RoadLink link)
    {
        var from = _junctions[link.From];
        var to = _junctions[link.To];
        if (from < 0 || to < 0 || from == to || (_meeting[from] ?? []).Exists(IsSameRoad))
        {
            return;
        }

        (_meeting[from] ??= []).Add(_drawn.Count);
        (_meeting[to] ??= []).Add(_drawn.Count);
        _drawn.Add(link);

        // Two roads between the same junctions differ in length, unless both are straight.
        bool IsSameRoad(int road) =>
            OtherEnd(road, from) == to && (_drawn[road].Km == link.Km || (_drawn[road].Bends ?? link.Bends) is null);
    }

    private int OtherEnd(int road, int junction) =>
        _junctions[_drawn[road].From] == junction ? _junctions[_drawn[road].To] : _junctions[_drawn[road].From];

    private List<MapFeature> Lines()
    {
        var isInLine = new bool[_drawn.Count];
        var lines = new List<MapFeature>();
        foreach (var (road, link) in _drawn.Index())
        {
            if (!isInLine[road])
            {
                isInLine[road] = true;
                List<Point> line = [.. _roads.Course(link)];
                Extend(line, _junctions[link.To], isInLine);
                line.Reverse();
                Extend(line, _junctions[link.From], isInLine);
                lines.Add(new MapFeature(MapFeature.Flat(line)));
            }
        }

        return lines;
    }

    /// <summary>Goes on from the junction at which the line ends, for as long as a road is in no line yet.</summary>
    private void Extend(List<Point> line, int junction, bool[] isInLine)
    {
        while (_meeting[junction]!.FirstOrDefault(road => !isInLine[road], -1) is >= 0 and var next)
        {
            isInLine[next] = true;
            var course = _roads.Course(_drawn[next]).AsSpan();
            if (_junctions[_drawn[next].From] != junction)
            {
                course.Reverse();
            }

            line.AddRange(course[1..]);
            junction = OtherEnd(next, junction);
        }
    }
}
