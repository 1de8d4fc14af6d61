using FreightMarket.Input.Reading;
using FreightMarket.Model.Retail;
using FreightMarket.Model.Travel;

namespace FreightMarket.Input.Retail;

/// <summary>
/// The TSPLIB layout for one depot, capacities and windows. Whatever would make it another problem is refused by name.
/// </summary>
internal sealed class VrplibReader(InstanceFile file)
{
    public static readonly string[] Keys =
    [
        "NAME",
        "COMMENT",
        "TYPE",
        "DIMENSION",
        "CAPACITY",
        "VEHICLES",
        "SERVICE_TIME",
        "EDGE_WEIGHT_TYPE",
        "EDGE_WEIGHT_FORMAT",
        "NODE_COORD_TYPE",
        "DISPLAY_DATA_TYPE",
        "BEST_KNOWN",
    ];

    private static readonly string[] Sections =
    [
        "NODE_COORD_SECTION",
        "EDGE_WEIGHT_SECTION",
        "DEMAND_SECTION",
        "TIME_WINDOW_SECTION",
        "SERVICE_TIME_SECTION",
        "DEPOT_SECTION",
        "DISPLAY_DATA_SECTION",
    ];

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

    private static readonly string[] Types = ["CVRP", "ACVRP", "VRPTW", "CVRPTW"];

    private static readonly Dictionary<string, Func<Point, Point, double>> Metrics = new()
    {
        ["EUC_2D"] = (from, to) => from.StraightTo(to),
        ["EXACT_2D"] = (from, to) => from.StraightTo(to),
        ["CEIL_2D"] = (from, to) => Math.Ceiling(from.StraightTo(to)),
        ["FLOOR_2D"] = (from, to) => Math.Floor(from.StraightTo(to)),
        ["MAN_2D"] = (from, to) => from.BlocksTo(to),
        ["MAX_2D"] = (from, to) => Math.Max(Math.Abs(from.X - to.X), Math.Abs(from.Y - to.Y)),
    };

    private readonly Dictionary<string, InstanceBlock> _blocks = [];
    private int _size;

    public Instance Read()
    {
        ListBlocks();
        var type = Choice("TYPE", Types);
        file.ThrowIfAny();
        _size = (int)(file.Whole(Value("DIMENSION"), 0, "DIMENSION", 1, RetailSection.MostStops + 1) ?? 0);
        var capacity = file.Number(Value("CAPACITY"), 0, "CAPACITY", most: double.MaxValue);
        var metric = Choice("EDGE_WEIGHT_TYPE", [.. Metrics.Keys, "EXPLICIT"])
            ?? (Has("EDGE_WEIGHT_SECTION") ? "EXPLICIT" : "EUC_2D");
        file.ThrowIfAny();

        var hasWindows = Has("TIME_WINDOW_SECTION") || type?.EndsWith("TW") == true;
        return new Instance
        {
            Length = metric == "EXPLICIT" ? Matrix() : Coordinates(Metrics[metric]),
            Nodes = Nodes(hasWindows),
            Depot = Depot(),
            Capacity = capacity!.Value,
            Vehicles = Has("VEHICLES") ? (int?)file.Whole(Value("VEHICLES"), 0, "VEHICLES", most: int.MaxValue) : null,
            Rounding = UsualRounding(metric, hasWindows),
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

    private void ListBlocks()
    {
        string[] known = [.. Keys, .. Sections];
        // What stands before the first key is a title.
        bool IsTitle(InstanceBlock block) =>
            !known.Contains(block.Name) && !(block.IsKey && block.Name.Contains('_')) && block.Name != "DISTANCE";
        foreach (var block in file.Blocks.SkipWhile(IsTitle))
        {
            if (!known.Contains(block.Name))
            {
                file.Fault(
                    block.Head,
                    Spelling.Near(block.Name, known) is { } near
                        ? $"unknown name {Words.Quote(block.Name)}; did you mean {near}?"
                        : $"{Words.Quote(block.Name)} is not supported; "
                            + $"expected one depot, one capacity and at most time windows"
                );
            }
            else if (!_blocks.TryAdd(block.Name, block) && block.Name != "COMMENT")
            {
                file.Fault(
                    block.Head,
                    $"expected {block.Name} once, but it is also on line {_blocks[block.Name].Head.Number}"
                );
            }
            else if (Keys.Contains(block.Name) && block.Rows is [var stray, ..])
            {
                file.Fault(stray, "expected the name of a section before these numbers");
            }
        }
    }

    private bool Has(string name) => _blocks.ContainsKey(name);

    private InstanceBlock Block(string name) =>
        _blocks.GetValueOrDefault(name) ?? throw file.Stop(null, $"{name} is missing");

    private ValueLine Value(string key) =>
        Block(key).Head is { Values.Length: 1 } line
            ? line
            : throw file.Stop(Block(key).Head, $"expected one value for {key}, found {Block(key).Head.Values.Length}");

    private string? Choice(string key, string[] choices)
    {
        var choice = Has(key) ? Block(key).Head.Values.FirstOrDefault("").ToUpperInvariant() : null;
        if (choice is not null && !choices.Contains(choice))
        {
            file.Fault(
                Block(key).Head,
                $"{key} {Words.Quote(choice)} is not supported; expected one of {string.Join(", ", choices)}"
            );
        }

        return choice;
    }

    /// <summary>A section's rows in the order of the nodes that they start with.</summary>
    private ValueLine[] ByNode(string name, params string[] columns)
    {
        var rows = new ValueLine?[_size];
        foreach (var row in Block(name).Rows)
        {
            if (row.Values.Length != columns.Length + 1)
            {
                file.Fault(
                    row,
                    $"expected {columns.Length + 1} values in {name} (node, "
                        + $"{string.Join(", ", columns)}), found {row.Values.Length}"
                );
            }
            else if (file.Whole(row, 0, "the node", 1, _size) is { } node && (rows[node - 1] ??= row) != row)
            {
                file.Fault(
                    row,
                    $"expected node {node} once in {name}, but it is also on line {rows[node - 1]!.Number}"
                );
            }
        }

        file.ThrowIfAny();
        var missing = Array.IndexOf(rows, null);
        if (missing >= 0)
        {
            throw file.Stop(
                Block(name).Head,
                $"expected a row for each of the {_size} nodes in {name}, but node {missing + 1} has none"
            );
        }

        return [.. rows.OfType<ValueLine>()];
    }

    private InstanceNode[] Nodes(bool hasWindows)
    {
        var windows = hasWindows ? ByNode("TIME_WINDOW_SECTION", "start", "end") : null;
        var services = Has("SERVICE_TIME_SECTION") ? ByNode("SERVICE_TIME_SECTION", "service time") : null;
        var usual = Has("SERVICE_TIME") ? file.Number(Value("SERVICE_TIME"), 0, "SERVICE_TIME") : 0;
        return [.. ByNode("DEMAND_SECTION", "demand").Select(Node)];

        InstanceNode Node(ValueLine row, int node)
        {
            var (from, to) = windows is null ? (0, double.PositiveInfinity) : file.Window(windows[node], 1);
            var service = services is null ? usual : file.Number(services[node], 1, "the service time");
            return new InstanceNode(file.Number(row, 1, "the demand") ?? 0, service ?? 0, from, to);
        }
    }

    private int Depot()
    {
        var depots = (_blocks.GetValueOrDefault("DEPOT_SECTION")?.Rows ?? [])
            .SelectMany(row =>
                row.Values.Select((_, column) => (Row: row, Node: file.Whole(row, column, "the depot", -1, _size)))
            )
            .TakeWhile(depot => depot.Node is not (null or -1))
            .ToList();
        return depots switch
        {
            [] => 0,
            [{ Node: > 0 } only] => (int)only.Node - 1,
            [var only] => throw file.Stop(only.Row, "expected the depot's node, counted from 1"),
            _ => throw file.Stop(depots[1].Row, "several depots (MDVRP) are not supported; expected one"),
        };
    }

    private Func<int, int, double> Coordinates(Func<Point, Point, double> metric)
    {
        Point[] points = [.. ByNode("NODE_COORD_SECTION", "x", "y").Select(row => file.Position(row, 1))];
        return (from, to) => metric(points[from], points[to]);
    }

    private Func<int, int, double> Matrix()
    {
        var section = Block("EDGE_WEIGHT_SECTION");
        var size = _size;
        var layout = Choice("EDGE_WEIGHT_FORMAT", MatrixLayouts)
            ?? throw file.Stop(section.Head, "EDGE_WEIGHT_FORMAT is missing");
        file.ThrowIfAny();

        // The columns of one triangle are the rows of the other.
        var isFull = layout == "FULL_MATRIX";
        var isLower = layout.StartsWith("LOWER") == layout.EndsWith("ROW");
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
