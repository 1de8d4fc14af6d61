using FreightMarket.Input.Reading;
using FreightMarket.Model.Retail;

namespace FreightMarket.Input.Retail;

/// <summary>The TSPLIB layout for capacities and windows, and PyVRP's dialects of it for fleets.</summary>
internal sealed class VrplibReader(InstanceFile file)
{
    private static readonly string[] MatrixLayouts =
    [
        "FULL_MATRIX",
        "LOWER_ROW",
        "LOWER_COL",
        "LOWER_DIAG_ROW",
        "LOWER_DIAG_COL",
        "UPPER_ROW",
        "UPPER_COL",
        "UPPER_DIAG_ROW",
        "UPPER_DIAG_COL",
    ];

    private static readonly string[] Types =
    [
        "CVRP",
        "ACVRP",
        "DCVRP",
        "VRPTW",
        "CVRPTW",
        "HFVRP",
        "MDVRP",
        "MDVRPTW",
        "SDVRPTW",
        "MTVRPTWR",
    ];

    private static readonly Dictionary<string, Func<Point, Point, double>> Metrics = new()
    {
        ["EUC_2D"] = (from, to) => from.StraightTo(to),
        ["EXACT_2D"] = (from, to) => from.StraightTo(to),
        ["CEIL_2D"] = (from, to) => Math.Ceiling(from.StraightTo(to)),
        ["FLOOR_2D"] = (from, to) => Math.Floor(from.StraightTo(to)),
        ["MAN_2D"] = (from, to) => from.BlocksTo(to),
        ["MAX_2D"] = (from, to) => Math.Max(Math.Abs(from.X - to.X), Math.Abs(from.Y - to.Y)),
    };

    private readonly NamedBlocks _blocks = new(file, VrplibNames.Keys, VrplibNames.Sections, VrplibNames.Scope);
    private int _size;

    public Instance Read()
    {
        var type = _blocks.Choice("TYPE", Types);
        file.ThrowIfAny();
        _size = (int)(file.Whole(_blocks.Value("DIMENSION"), 0, "DIMENSION", 1, RetailSection.MostStops + 1) ?? 0);
        var metric = _blocks.Choice("EDGE_WEIGHT_TYPE", [.. Metrics.Keys, "EXPLICIT"])
            ?? (_blocks.Has("EDGE_WEIGHT_SECTION") ? "EXPLICIT" : "EUC_2D");
        file.ThrowIfAny();

        var hasWindows = _blocks.Has("TIME_WINDOW_SECTION") || type?.Contains("TW") == true;
        var depots = Depots();
        var fleet = new VrplibFleet(file, _blocks, _size, depots);
        var maxLength = MaxLength();

        // The best known costs of these kinds are counted in unrounded distances.
        var isUnrounded = type is "HFVRP" or "MDVRP" or "MDVRPTW" or "SDVRPTW" || double.IsFinite(maxLength);
        return new Instance
        {
            Length = metric == "EXPLICIT" ? Matrix() : Coordinates(Metrics[metric]),
            Nodes = Nodes(hasWindows),
            Depots = depots,
            Fleet = fleet.Read(),
            Vehicles = fleet.Count,
            MaxLength = maxLength,
            Rounding = isUnrounded ? Rounding.None : UsualRounding(metric, hasWindows),
        };
    }

    private static Rounding UsualRounding(string metric, bool hasWindows)
    {
        if (metric is not ("EUC_2D" or "MAN_2D" or "MAX_2D"))
        {
            return Rounding.None;
        }

        return hasWindows ? Rounding.Dimacs : Rounding.Nearest;
    }

    private ValueLine[] ByNode(string name, params string[] columns) => _blocks.Rows(name, "node", _size, columns);

    /// <summary>Files that have no limit give it as 0.</summary>
    private double MaxLength() =>
        _blocks.Has("DISTANCE")
        && file.Number(_blocks.Value("DISTANCE"), 0, "DISTANCE", most: double.MaxValue) is > 0 and var most
            ? most
            : double.PositiveInfinity;

    private InstanceNode[] Nodes(bool hasWindows)
    {
        var windows = hasWindows ? ByNode("TIME_WINDOW_SECTION", "start", "end") : null;
        var services = _blocks.Has("SERVICE_TIME_SECTION") ? ByNode("SERVICE_TIME_SECTION", "service time") : null;
        var releases = _blocks.Has("RELEASE_TIME_SECTION") ? ByNode("RELEASE_TIME_SECTION", "release time") : null;
        var usual = _blocks.Has("SERVICE_TIME") ? file.Number(_blocks.Value("SERVICE_TIME"), 0, "SERVICE_TIME") : 0;
        return [.. ByNode("DEMAND_SECTION", "demand").Select(Node)];

        InstanceNode Node(ValueLine row, int node)
        {
            var (from, to) = windows is null ? (0, double.PositiveInfinity) : file.Window(windows[node], 1);
            var service = services is null ? usual : file.Number(services[node], 1, "the service time");
            var release = releases is null ? 0 : file.Number(releases[node], 1, "the release time");
            return new InstanceNode(file.Number(row, 1, "the demand") ?? 0, service ?? 0, from, to, release ?? 0);
        }
    }

    private int[] Depots()
    {
        var depots = (_blocks.Has("DEPOT_SECTION") ? _blocks["DEPOT_SECTION"].Rows : [])
            .SelectMany(row =>
                row.Values.Select((_, column) => (Row: row, Node: file.Whole(row, column, "the depot", -1, _size)))
            )
            .TakeWhile(depot => depot.Node is not (null or -1))
            .ToList();
        if (depots.Find(depot => depot.Node == 0) is { Row: { } wrong })
        {
            throw file.Stop(wrong, "expected the depot's node, counted from 1");
        }

        return [.. depots.Select(depot => (int)depot.Node!.Value - 1).Distinct().DefaultIfEmpty(0)];
    }

    private Func<int, int, double> Coordinates(Func<Point, Point, double> metric)
    {
        Point[] points = [.. ByNode("NODE_COORD_SECTION", "x", "y").Select(row => file.Position(row, 1))];
        return (from, to) => metric(points[from], points[to]);
    }

    private Func<int, int, double> Matrix()
    {
        var section = _blocks["EDGE_WEIGHT_SECTION"];
        var size = _size;
        var layout = _blocks.Choice("EDGE_WEIGHT_FORMAT", MatrixLayouts)
            ?? throw file.Stop(section.Head, "EDGE_WEIGHT_FORMAT is missing");
        file.ThrowIfAny();

        // The columns of one triangle are the rows of the other.
        var isFull = layout == "FULL_MATRIX";
        var isLower =
            layout.StartsWith("LOWER", StringComparison.Ordinal) == layout.EndsWith("ROW", StringComparison.Ordinal);
        var diagonal = layout.Contains("DIAG") ? 1 : 0;
        var expected = isFull ? size * size : (size * (size - 1) / 2) + (diagonal * size);
        var found = section.Rows.Sum(row => row.Values.Length);
        if (found != expected)
        {
            throw file.Stop(section.Head, $"expected {expected} numbers for a {layout} of {size} nodes, found {found}");
        }

        var cells = Enumerable.Range(0, size).SelectMany(ColumnsOf, (row, column) => (row, column));
        var weights = section.Rows.SelectMany(row =>
            row.Values.Select((_, column) => file.Number(row, column, "an edge weight", most: double.MaxValue))
        );
        var matrix = new double[size * size];
        foreach (var ((row, column), weight) in cells.Zip(weights))
        {
            var length = Math.Min(weight ?? 0, Drive.Unreachable);
            matrix[(row * size) + column] = length;
            if (!isFull)
            {
                matrix[(column * size) + row] = length;
            }
        }

        return (from, to) => matrix[(from * size) + to];

        IEnumerable<int> ColumnsOf(int row)
        {
            if (isFull)
            {
                return Enumerable.Range(0, size);
            }

            return isLower
                ? Enumerable.Range(0, row + diagonal)
                : Enumerable.Range(row + 1 - diagonal, size - row - 1 + diagonal);
        }
    }
}
