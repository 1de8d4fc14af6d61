using FreightMarket.Input.Reading;
using FreightMarket.Model.Retail;

namespace FreightMarket.Input.Retail;

/// <summary>The rows of nodes that Li and Lim's layout shares with Sartori and Buriol's layout.</summary>
internal sealed class PairRows
{
    public const int Width = 9;

    public const string Columns = "number, x, y, demand, window's start and end, service time, pickup and delivery";

    private readonly InstanceFile _file;
    private readonly IReadOnlyList<ValueLine> _rows;

    /// <summary>For each node, the numbers of its pickup and of its delivery, where 0 means that it has none.</summary>
    private readonly (int Pickup, int Delivery)[] _partners;

    public PairRows(InstanceFile file, IReadOnlyList<ValueLine> rows)
    {
        (_file, _rows) = (file, rows);
        CheckShape();
        Points = [.. rows.Select(row => file.Position(row, 1))];
        Nodes = [.. rows.Select(Node)];
        _partners = [.. rows.Select(row => (Partner(row, 7, "the pickup"), Partner(row, 8, "the delivery")))];
        file.ThrowIfAny();
        for (var node = 0; node < rows.Count; node++)
        {
            if (Contradiction(node) is { } message)
            {
                file.Fault(rows[node], message);
            }
        }
    }

    public Point[] Points { get; }

    public InstanceNode[] Nodes { get; }

    public InstancePair[] Pairs =>
        [.. _partners.Select((row, node) => new InstancePair(node, row.Delivery)).Where(pair => pair.Delivery > 0)];

    private void CheckShape()
    {
        if (_rows.Count is < 2 or > RetailSection.MostStops + 1)
        {
            throw _file.Stop(
                null,
                $"expected the depot and 2 to {RetailSection.MostStops:N0} pickups and deliveries, "
                    + $"found {Words.Count(_rows.Count, "row")}"
            );
        }

        foreach (var row in _rows.Where(row => row.Values.Length != Width))
        {
            _file.Fault(row, $"expected {Width} values ({Columns}), found {row.Values.Length}");
        }

        _file.ThrowIfAny();
        foreach (var (node, row) in _rows.Index())
        {
            if (_file.Whole(row, 0, "the node's number") is { } number && number != node)
            {
                throw _file.Stop(
                    row,
                    $"expected node {node}, found {number}; a row is missing, repeated or out of order"
                );
            }
        }
    }

    private InstanceNode Node(ValueLine row)
    {
        var (from, to) = _file.Window(row, 4);
        var demand = _file.Number(row, 3, "the demand", least: -Limits.Magnitude);
        return new InstanceNode(demand ?? 0, _file.Number(row, 6, "the service time") ?? 0, from, to);
    }

    private int Partner(ValueLine row, int column, string what) =>
        (int)(_file.Whole(row, column, $"the node of {what}", most: _rows.Count - 1) ?? 0);

    private string? Contradiction(int node)
    {
        var (pickup, delivery) = _partners[node];
        var demand = Nodes[node].Demand;
        if (node == 0)
        {
            return (demand, Nodes[0].Service, pickup, delivery) == (0, 0, 0, 0)
                ? null
                : "expected 0 for the depot's demand, service time, pickup and delivery";
        }

        if (pickup == 0 == (delivery == 0))
        {
            return $"expected node {node} to name either its pickup or its delivery, found {pickup} and {delivery}";
        }

        var (partner, role) = pickup == 0 ? (delivery, "pickup") : (pickup, "delivery");
        var named = pickup == 0 ? _partners[partner].Pickup : _partners[partner].Delivery;
        var other = $"node {partner} on line {_rows[partner].Number}";
        if (named != node)
        {
            return $"node {node} is the {role} for {other}, which names {named} as its {role}; expected {node}";
        }

        if (pickup == 0)
        {
            return demand < 0 ? $"expected a demand of 0 or more at the pickup {node}, found {demand}" : null;
        }

        return demand != -Nodes[pickup].Demand
            ? $"expected a demand of {0 - Nodes[pickup].Demand}, to unload what {other} loads, found {demand}"
            : null;
    }
}
