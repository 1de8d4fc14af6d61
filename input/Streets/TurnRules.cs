namespace FreightMarket.Input.Streets;

/// <summary>
/// What a driver must remember of the way so far: the last arcs, as far as they begin a forbidden sequence. Equal
/// memories are one object.
/// </summary>
internal sealed class Approach(StreetArc[] arcs)
{
    public StreetArc[] Arcs => arcs;

    public Dictionary<StreetArc, Approach> Longer { get; } = [];

    public bool IsForbidden { get; set; }
}

/// <summary>The sequences of arcs that the vehicle may not drive, kept as a tree of their beginnings.</summary>
internal sealed class TurnRules
{
    /// <summary>
    /// A U-turn only ever pays as a way round a restriction. So it is ruled out this far around each, which keeps the
    /// network much smaller than ruling it out everywhere.
    /// </summary>
    private const double NoUTurnKm = 0.3;

    private readonly ArcsByJunction _leaving;
    private readonly HashSet<int> _barriers;

    public TurnRules(IReadOnlyList<Street> streets, IEnumerable<TurnRestriction> restrictions, HashSet<int> barriers)
    {
        _barriers = barriers;
        Arcs =
        [
            .. streets
                .SelectMany(street => new StreetArc[] { new(street, false), new(street, true) })
                .Where(arc => arc.Carriageway is not null),
        ];
        _leaving = new ArcsByJunction(Arcs, arc => arc.Tail);
        var entering = new ArcsByJunction(Arcs, arc => arc.Head);
        var restricted = new List<int>();
        foreach (var turn in restrictions)
        {
            var firsts = entering[turn.Via[0]].Where(arc => turn.Before.Contains(arc.Reverse.NodeAt(1)));
            foreach (var course in Forbidden(turn, [.. firsts]))
            {
                Remember(course).IsForbidden = true;
                restricted.AddRange(course.Skip(1).Select(arc => arc.Tail));
            }
        }

        // Where the driver knows by which arc the junction was reached, the turn back along it can be left out.
        foreach (var arc in JunctionsNear(restricted).SelectMany(node => entering[node]))
        {
            if (arc.Street.Use.IsTwoWay)
            {
                Remember([arc]);
            }
        }
    }

    public IReadOnlyList<StreetArc> Arcs { get; }

    /// <summary>The approach of a driver who need remember nothing.</summary>
    public Approach Free { get; } = new([]);

    /// <summary>The arcs that may follow at a junction, each with the approach that it makes to the next.</summary>
    public List<(StreetArc Arc, Approach Next)> Exits(int junction, Approach approach)
    {
        List<(StreetArc Arc, Approach Next)> exits =
        [
            .. _leaving[junction].Select(arc => (arc, After(approach, arc))).Where(exit => !exit.Item2.IsForbidden),
        ];
        var onward = exits.FindAll(exit => !IsUTurn(approach, exit.Arc));
        return onward.Count > 0 ? onward : exits;
    }

    public static bool IsUTurn(Approach approach, StreetArc arc) =>
        approach.Arcs is [.., var last] && last == arc.Reverse;

    /// <summary>The longest end of the way that is worth remembering, or any end that is forbidden.</summary>
    private Approach After(Approach approach, StreetArc arc)
    {
        StreetArc[] driven = [.. approach.Arcs, arc];
        Approach? longest = null;
        for (var start = 0; start < driven.Length; start++)
        {
            var known = driven.Skip(start).Aggregate((Approach?)Free, (so, next) => so?.Longer.GetValueOrDefault(next));
            if (known is { IsForbidden: true })
            {
                return known;
            }

            longest ??= known;
        }

        return longest ?? Free;
    }

    private IEnumerable<StreetArc[]> Forbidden(TurnRestriction turn, StreetArc[] firsts)
    {
        var courses = CoursesOf(turn);
        if (courses.Count > 0 || !turn.IsBarredAhead)
        {
            return turn.IsMandatory ? Departures(courses) : courses;
        }

        // The one turn that is allowed cannot be made, and the others stay forbidden.
        var others = CoursesOf(turn with { After = [.. _leaving[turn.Via[^1]].Select(arc => arc.NodeAt(1))] });
        return others.Concat(Departures(others));

        List<StreetArc[]> CoursesOf(TurnRestriction one) => [.. firsts.SelectMany(first => Courses(one, [first], 0))];
    }

    /// <summary>The ways to go on along a restriction, from this position among its via nodes.</summary>
    private IEnumerable<StreetArc[]> Courses(TurnRestriction turn, StreetArc[] driven, int via)
    {
        var arcs = _leaving[turn.Via[via]];
        if (via == turn.Via.Length - 1)
        {
            return arcs.Where(arc => turn.After.Contains(arc.NodeAt(1))).Select(arc => (StreetArc[])[.. driven, arc]);
        }

        return arcs.Where(arc => arc.NodeAt(1) == turn.Via[via + 1] && via + arc.Street.Nodes.Length <= turn.Via.Length)
            .SelectMany(arc => Courses(turn, [.. driven, arc], via + arc.Street.Nodes.Length - 1));
    }

    /// <summary>Every way to start on one of the mandatory courses and then leave them all.</summary>
    private IEnumerable<StreetArc[]> Departures(List<StreetArc[]> courses) =>
        courses
            .SelectMany(course => Enumerable.Range(1, course.Length - 1).Select(length => course[..length]))
            .SelectMany(start => _leaving[start[^1].Head].Select(arc => (StreetArc[])[.. start, arc]))
            .Where(other => !courses.Exists(course => course.AsSpan().StartsWith(other)));

    private Approach Remember(StreetArc[] course)
    {
        var approach = Free;
        foreach (var arc in course)
        {
            approach.Longer.TryAdd(arc, new Approach([.. approach.Arcs, arc]));
            approach = approach.Longer[arc];
        }

        return approach;
    }

    /// <summary>
    /// The junctions from which two-way streets lead back to these, up to the first beyond the distance.
    /// </summary>
    private HashSet<int> JunctionsNear(List<int> junctions)
    {
        var found = new HashSet<int>();
        var open = new PriorityQueue<int, double>(junctions.Select(junction => (junction, 0.0)));
        while (open.TryDequeue(out var junction, out var km))
        {
            if (found.Add(junction) && km < NoUTurnKm && !_barriers.Contains(junction))
            {
                var twoWay = _leaving[junction].Where(arc => arc.Street.Use.IsTwoWay);
                open.EnqueueRange(twoWay.Select(arc => (arc.Head, km + arc.Street.Km)));
            }
        }

        return found;
    }
}
