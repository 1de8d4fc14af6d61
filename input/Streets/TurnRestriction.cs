using FreightMarket.Input.Streets.Osm;

namespace FreightMarket.Input.Streets;

/// <summary>
/// A turn restriction as nodes: those just before the turn, those of the turn itself, and those just after it. A
/// mandatory turn forbids every other.
/// </summary>
internal sealed record TurnRestriction(int[] Before, int[] Via, int[] After, bool IsMandatory)
{
    /// <summary>Whether the turn is mandatory, but a sign on the way ahead may bar the vehicle.</summary>
    public bool IsBarredAhead { get; init; }

    /// <summary>Null if its roads do not meet, if one is missing, or if it does not matter as one is closed.</summary>
    public static TurnRestriction? Of(OsmRelation relation, bool isMandatory, MapExtract map)
    {
        var from = Ways("from");
        var to = Ways("to");
        var via = relation.Members.Where(member => member.Role == "via").ToList();
        IEnumerable<int[]> courses = [];
        if (via is [{ Kind: OsmKind.Node } only] && map.NodeOf(only.Id) is { } node)
        {
            courses =
            [
                [node],
            ];
        }
        else if (via.Count > 0 && Ways("via") is var ways && via.TrueForAll(way => map.PiecesOf(way.Id).Length > 0))
        {
            courses = ways.SelectMany(Ends).Distinct().Select(start => Chain(start, ways)).OfType<int[]>();
        }

        var isBarredAhead =
            isMandatory
            && relation.Members.Any(member => member is { Role: "to", Kind: OsmKind.Way } && map.Bars(member.Id));
        return courses
            .Select(course => new TurnRestriction(Beside(from, course[0]), course, Beside(to, course[^1]), isMandatory)
            {
                IsBarredAhead = isBarredAhead,
            })
            .FirstOrDefault(turn => turn.Before.Length > 0 && (turn.After.Length > 0 || isBarredAhead));

        List<int[]> Ways(string role) =>
            [
                .. relation
                    .Members.Where(member => member.Role == role && member.Kind == OsmKind.Way)
                    .SelectMany(member => map.PiecesOf(member.Id), (_, piece) => piece.Nodes)
                    .Where(nodes => nodes.Length > 1),
            ];
    }

    private static int[] Ends(int[] way) => [way[0], way[^1]];

    /// <summary>The nodes of all the ways, laid end to end from this node; null if they make no such line.</summary>
    private static int[]? Chain(int start, List<int[]> ways)
    {
        List<int> course = [start];
        List<int[]> left = [.. ways];
        while (left.Find(way => Ends(way).Contains(course[^1])) is { } next)
        {
            left.Remove(next);
            course.AddRange((next[0] == course[^1] ? next : Enumerable.Reverse(next)).Skip(1));
        }

        return left.Count == 0 ? [.. course] : null;
    }

    /// <summary>The node next to this one, on each of the ways that ends there.</summary>
    private static int[] Beside(List<int[]> ways, int node) =>
        [
            .. ways.Where(way => way[0] == node).Select(way => way[1]),
            .. ways.Where(way => way[^1] == node).Select(way => way[^2]),
        ];
}
