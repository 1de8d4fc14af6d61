using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>A map's streets as one vehicle may drive them, before any site is put on them.</summary>
internal sealed class StreetMap
{
    private readonly MapExtract _extract;
    private readonly VehicleRules _rules;
    private readonly int _turnsNotUsed;

    /// <param name="keepsClasses">Whether each street must be of one class of road, even without delays.</param>
    public StreetMap(string path, VehicleRules rules, bool keepsClasses = false)
    {
        _rules = rules;
        _extract = new MapExtract(path, rules);
        var turns = _extract
            .Restrictions.Select(one => TurnRestriction.Of(one.Relation, one.IsMandatory, _extract))
            .OfType<TurnRestriction>()
            .ToList();
        _turnsNotUsed = _extract.Restrictions.Count - turns.Count;

        // Without delays, streets are cut as in release 1.0, whose results name the links and must still pass.
        AllStreets = StreetJoiner.Join(
            _extract,
            turns.SelectMany(turn => new[] { turn.Via[0], turn.Via[^1] }),
            keepsKinds: keepsClasses || rules.Delays == MapDelays.Typical
        );
        Graph = JunctionSplitter.Split(_extract, new TurnRules(AllStreets, turns, _extract.Barriers));
        if (Graph.Links.Count > Limits.MapLinks)
        {
            throw MapSize.TooLarge(path);
        }

        Core = Connectivity.LargestPart(Graph.Nodes.Count, Graph.Links.FindAll(link => !link.IsAccessOnly));
        if (Core.Length == 0)
        {
            Core = Connectivity.LargestPart(Graph.Nodes.Count, Graph.Links);
        }

        Connected = ConnectedStreets();
        Stoppable = AllStreets.FindAll(street => Connected.Contains(street) && street.Use.AllowsStops);
        if (Stoppable.Count == 0)
        {
            var found = Omissions().FirstOrDefault().Text is { } omitted ? $"; {omitted}" : "";
            throw new InputException(
                new Origin(path),
                $"expected a map with roads on which a {rules.VehicleName} can come, stop and go, found none{found}"
            );
        }
    }

    public StreetGraph Graph { get; }

    /// <summary>The nodes of the largest part in which through roads lead from everywhere to everywhere.</summary>
    public int[] Core { get; }

    /// <summary>The streets on which a site may lie.</summary>
    public List<Street> Stoppable { get; }

    /// <summary>The streets on which a vehicle could stop, if it could get there and back.</summary>
    public List<Street> CutOff =>
        AllStreets.FindAll(street => !Connected.Contains(street) && street.Use.AllowsStops && street.TouchesGround);

    public MapVehicle Vehicle => _rules.Vehicle;

    private List<Street> AllStreets { get; }

    /// <summary>The streets that can be reached from the core, and left for it.</summary>
    private HashSet<Street> Connected { get; }

    /// <summary>The position of the node with this OpenStreetMap id, if it lies on a road that is open.</summary>
    public Point? PositionOf(string id) =>
        long.TryParse(id, out var number) && $"{number}" == id && _extract.NodeOf(number) is { } node
            ? _extract.Positions[node]
            : null;

    /// <summary>What of the map is not used, and why. It is routine that the rules close some roads.</summary>
    public IEnumerable<(string Text, bool IsRoutine)> Omissions()
    {
        var ways = _extract.Ways;
        var isConnected = new bool[_extract.NodeIds.Count];
        foreach (var node in Connected.SelectMany(street => street.Nodes))
        {
            isConnected[node] = true;
        }

        var lost = ways.Where(way =>
                !way.Nodes.Zip(way.Nodes.Skip(1)).Any(ends => isConnected[ends.First] && isConnected[ends.Second])
            )
            .CountBy(way => way.Nodes.Count(IsInside) < 2 ? "beyond the edge of the map" : "cut off from the rest");
        var leftOut = _extract.LeftOut.Concat(lost).Select(row => (row.Key, Count: (double)row.Value)).ToList();
        if (leftOut.Count > 0)
        {
            var all = ways.Count + _extract.LeftOut.Sum(reason => reason.Value);
            var count = leftOut.Sum(row => row.Count);
            var share = $"{count:N0} of {Words.Count(all, "road")}";
            var isRoutine = leftOut.Count == _extract.LeftOut.Count();
            yield return ($"{share} left out for a {_rules.VehicleName}: {Words.Tally(leftOut)}", isRoutine);
        }

        (int Count, string Noun, string Fate)[] others =
        [
            (ways.Count(way => way.Nodes.Any(IsInside) && !way.Nodes.All(IsInside)), "road", "cut at the map's edge"),
            (_turnsNotUsed, "turn restriction", "not used, whose roads are missing, closed or do not meet"),
            (_extract.Conditions, "conditional rule", "not applied"),
        ];
        var notes = others.Where(one => one.Count > 0).Select(one => $"{Words.Count(one.Count, one.Noun)} {one.Fate}");
        if (notes.Any())
        {
            yield return ($"for a {_rules.VehicleName}, {string.Join("; ", notes)}", false);
        }

        if (_extract.Unread is [var first, ..] unread)
        {
            const string Fate = "such a limit is ignored, and such an access tag closes its road";
            yield return ($"{Words.Count(unread.Count, "value")} could not be read, such as {first}; {Fate}", false);
        }
    }

    /// <summary>Gives each link of the graph what is lost on it. The sites must have cut the links already.</summary>
    public void AddDelays()
    {
        if (_rules.Delays == MapDelays.Typical)
        {
            var delays = new StreetDelays(_extract, AllStreets, Vehicle);
            var links = Graph.Links;
            Graph.Links = [.. Workers.Current.Map(links.Count, link => Delayed(links[link]))];

            StreetLink Delayed(StreetLink link) =>
                link.Arc is null ? link : link with { WaitMinutes = Math.Round(delays.Seconds(link) / 60, 3) };
        }
    }

    private bool IsInside(int node) => _extract.Positions[node] is not null;

    private HashSet<Street> ConnectedStreets()
    {
        var isReached = new Connectivity(Graph.Nodes.Count, Graph.Links).From(Core);
        var leadsBack = new Connectivity(Graph.Nodes.Count, Graph.Links, reverse: true).From(Core);
        return [.. StreetsOf(link => isReached[link.From]).Intersect(StreetsOf(link => leadsBack[link.To]))];

        IEnumerable<Street> StreetsOf(Func<StreetLink, bool> filter) =>
            Graph.Links.Where(filter).Select(link => link.Arc?.Street).OfType<Street>();
    }
}
