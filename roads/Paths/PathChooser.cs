using System.Collections.Concurrent;
using FreightMarket.Model.Network;

namespace FreightMarket.Roads.Paths;

/// <summary>
/// The paths that trucks take between two nodes, at one set of link times. It is safe for several threads.
/// </summary>
internal sealed class PathChooser
{
    /// <summary>At 12 bytes a node, the trees of a whole network stay under 200 MB.</summary>
    private const int MostTreeNodes = 16_000_000;

    private const int MostRememberedDrives = 500_000;

    /// <summary>Contracting a map takes about as long as so many searches of all of it.</summary>
    private const int RowsBeforeContracting = 100;

    private readonly Drive[] _links;
    private readonly Lazy<Contraction>? _contraction;
    private readonly Policy _policy;
    private readonly PathSettings? _settings;
    private readonly (ChoiceSet Set, double Probability)[] _sets;
    private readonly ConcurrentDictionary<(int, int), Drive> _expected = [];
    private int _remembered;
    private int _searchedRows;
    private volatile KnownDrives? _known;

    /// <param name="links">What each link takes of a truck; <see cref="Drive.Impossible"/> closes it.</param>
    public PathChooser(RoadNetwork roads, Drive[] links, Policy policy, PathSettings? settings)
    {
        _links = links;
        _policy = policy;
        _settings = settings;
        var criteria = settings?.Criteria is [_, ..] given
            ? given
            : [new PathCriterion { Minimise = PathMeasure.Time }];
        var closed = Array.ConvertAll(links, link => link == Drive.Impossible);
        var graph = new RoadGraph(roads, forTrucks: true).Without(closed);
        var reverse = new RoadGraph(roads, reverse: true, forTrucks: true).Without(closed);
        var caches = roads.Demands.Length * (roads.Layers?.Length ?? 1) * criteria.Count * (settings is null ? 1 : 2);
        var mostTrees = Math.Max(2, MostTreeNodes / caches / Math.Max(1, roads.Nodes.Length));
        var shares = criteria.Sum(criterion => criterion.Share);
        _sets =
        [
            .. criteria.Select(by =>
                (new ChoiceSet(graph, reverse, LinkCosts(roads, by.Minimise), mostTrees), by.Share / shares)
            ),
        ];
        if (settings is null)
        {
            BestRoads = new TruckRoads(
                graph,
                _sets[0].Set.LinkCosts,
                Array.ConvertAll(links, link => link.Minutes),
                Array.ConvertAll(links, link => link.Km),
                Array.ConvertAll(links, link => link.Charge)
            );

            // Results on other networks list the path that Dijkstra's method takes among equal ones.
            _contraction = roads.Sites is not null ? new(() => new Contraction(BestRoads)) : null;
        }
    }

    /// <summary>Null where trucks choose among several paths.</summary>
    public TruckRoads? BestRoads { get; }

    public bool HasHierarchy => _contraction is not null;

    public SiteHierarchy HierarchyAbove(int[] nodes) => SiteHierarchy.Above(_contraction!.Value, nodes);

    /// <summary>Whether a chooser made from these would answer as this one does.</summary>
    public bool IsFor(Drive[] links, Policy policy, PathSettings? settings) =>
        settings == _settings
        && policy.ValueOfTimePerHour == _policy.ValueOfTimePerHour
        && links.AsSpan().SequenceEqual(_links);

    /// <summary>Whether the drives among these nodes need no search.</summary>
    public bool Knows(int[] nodes) => _known is { } known && Array.TrueForAll(nodes, known.Has);

    /// <summary>Finds the drives among the nodes now, in place of any that were found before.</summary>
    public void Learn(int[] nodes, bool hasCharges, Workers workers) =>
        _known = new KnownDrives(nodes, new MatrixPlan(nodes, hasCharges).Fill(workers, RowsAmong(nodes)));

    /// <summary>The quickest way to the expected drives among these nodes. Each gives the same drives.</summary>
    public MatrixPlan.RowFinder RowsAmong(int[] nodes)
    {
        if (BestRoads is null || Knows(nodes))
        {
            return AskEach;
        }

        if (HasHierarchy && Interlocked.Add(ref _searchedRows, nodes.Length) > RowsBeforeContracting)
        {
            return HierarchyAbove(nodes).FindDrives;
        }

        return (row, drives) => BestRoads.FindDrives(nodes[row], nodes, drives);

        void AskEach(int row, Span<Drive> drives)
        {
            for (var column = 0; column < nodes.Length; column++)
            {
                drives[column] = column == row ? default : Expected(nodes[row], nodes[column]);
            }
        }
    }

    /// <summary>The drive along the one path, or the mean over all paths by their probabilities.</summary>
    public Drive Expected(int origin, int destination)
    {
        if (_known is { } known && known.Has(origin) && known.Has(destination))
        {
            return known.Between(origin, destination);
        }

        if (_settings is null)
        {
            return _sets[0].Set.Best(origin, destination) is { } best ? Along(best) : Drive.Impossible;
        }

        if (!_expected.TryGetValue((origin, destination), out var drive))
        {
            if (Interlocked.Increment(ref _remembered) % MostRememberedDrives == 0)
            {
                _expected.Clear();
            }

            _expected[(origin, destination)] = drive = Mean(Paths(origin, destination));
        }

        return drive;
    }

    /// <summary>
    /// Manski's sum: a path's probability is that of each set which holds it, times its own within that set.
    /// </summary>
    public IReadOnlyList<RoadPath> Paths(int origin, int destination)
    {
        var paths = new List<RoadPath>();
        foreach (var (set, setProbability) in _sets)
        {
            foreach (var path in Choose(set, origin, destination))
            {
                var probability = setProbability * path.Probability;
                var known = paths.FindIndex(other => other.Links.SequenceEqual(path.Links));
                if (known >= 0)
                {
                    paths[known] = path with { Probability = paths[known].Probability + probability };
                }
                else
                {
                    paths.Add(path with { Probability = probability });
                }
            }
        }

        return [.. paths.OrderByDescending(path => path.Probability)];
    }

    /// <summary>The path-size logit within one set.</summary>
    private IEnumerable<RoadPath> Choose(ChoiceSet set, int origin, int destination)
    {
        var paths = set.Paths(origin, destination, origin == destination ? 1 : _settings?.Count ?? 1);
        var drives = paths.ConvertAll(Along);
        var least = drives.Select(Cost).DefaultIfEmpty().Min();
        var dispersion = _settings?.Dispersion ?? 1;
        double[] weights =
        [
            .. paths.Zip(drives, (path, drive) =>
                set.PathSize(path, paths) * Math.Exp((least - Cost(drive)) / dispersion)
            ),
        ];
        var total = weights.Sum();
        return paths.Select((path, index) => new RoadPath(path, drives[index], weights[index] / total));
    }

    private static Drive Mean(IReadOnlyList<RoadPath> paths) =>
        paths.Count == 0
            ? Drive.Impossible
            : new Drive(
                paths.Sum(path => path.Probability * path.Drive.Minutes),
                paths.Sum(path => path.Probability * path.Drive.Km),
                paths.Sum(path => path.Probability * path.Drive.Charge)
            );

    private Drive Along(List<int> path)
    {
        double minutes = 0;
        double km = 0;
        double charge = 0;
        foreach (var link in path)
        {
            minutes += _links[link].Minutes;
            km += _links[link].Km;
            charge += _links[link].Charge;
        }

        return new Drive(minutes, km, charge).Capped();
    }

    private double Cost(Drive drive) => drive.Minutes + _policy.AsMinutes(drive.Charge);

    private double[] LinkCosts(RoadNetwork roads, PathMeasure measure)
    {
        return [.. _links.Select(LinkCost)];

        double LinkCost(Drive drive, int link) =>
            measure switch
            {
                PathMeasure.Distance => drive.Km,
                PathMeasure.FreeFlowTime => Cost(drive with { Minutes = roads.Links[link].MinutesAt(0) }),
                _ when roads.Sites is not null => StreetCosts.Of(Cost(drive), drive),
                _ => Cost(drive),
            };
    }
}
