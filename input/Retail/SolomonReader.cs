using FreightMarket.Input.Reading;
using FreightMarket.Model.Retail;

namespace FreightMarket.Input.Retail;

/// <summary>Solomon's layout: the fleet's size and capacity, then a row a node, the depot first.</summary>
internal static class SolomonReader
{
    private const string Columns = "number, x, y, demand, ready time, due date and service time";

    public static Instance Read(InstanceFile file)
    {
        var (vehicles, capacity) = Fleet(
            file,
            [.. file.Blocks.TakeWhile(block => !block.Name.StartsWith("CUST", StringComparison.Ordinal))]
        );
        var table = file
            .Blocks.SkipWhile(block => !block.Name.StartsWith("CUST", StringComparison.Ordinal))
            .SkipWhile(block => block.Rows.Count == 0)
            .ToList();
        var rows = table.FirstOrDefault()?.Rows ?? [];
        if (table.Skip(1).FirstOrDefault() is { } stray)
        {
            throw file.Stop(stray.Head, $"expected a row of numbers: {Columns}");
        }

        if (rows.Count is 0 or > RetailSection.MostStops + 1)
        {
            throw file.Stop(
                null,
                $"expected the depot and at most {RetailSection.MostStops:N0} "
                    + $"customers under CUSTOMER, found {rows.Count:N0} rows"
            );
        }

        foreach (var row in rows.Where(row => row.Values.Length != 7))
        {
            var hint = row.Values.Length == PairRows.Width ? "; pickups and deliveries need Li and Lim's layout" : "";
            file.Fault(row, $"expected 7 values ({Columns}), found {row.Values.Length}{hint}");
        }

        file.ThrowIfAny();
        var first = file.Whole(rows[0], 0, "the depot's number", most: 1);
        bool IsMisplaced((int Index, ValueLine Item) row) =>
            file.Whole(row.Item, 0, "the customer's number") is { } number && number != first + row.Index;
        if (rows.Index().FirstOrDefault(IsMisplaced) is (var index, { } wrong))
        {
            file.Fault(
                wrong,
                $"expected customer {first + index}, found {Words.Quote(wrong.Values[0])}; "
                    + $"a row is missing, repeated or out of order"
            );
        }

        Point[] points = [.. rows.Select(row => file.Position(row, 1))];
        return new Instance
        {
            Nodes = [.. rows.Select(row => Node(file, row))],
            Fleet = [new InstanceVehicle { Capacity = capacity }],
            Vehicles = vehicles,
            Length = (from, to) => points[from].StraightTo(points[to]),
            Rounding = Rounding.Dimacs,
        };
    }

    private static InstanceNode Node(InstanceFile file, ValueLine row)
    {
        var (from, to) = file.Window(row, 4);
        return new InstanceNode(
            file.Number(row, 3, "the demand") ?? 0,
            file.Number(row, 6, "the service time") ?? 0,
            from,
            to
        );
    }

    // The two numbers stand in a row under their names, or each after its own.
    private static (int Vehicles, double Capacity) Fleet(InstanceFile file, InstanceBlock[] head)
    {
        var values = head.Where(block => block.Name.Contains("NUMBER") || block.Name.Contains("CAPACITY"))
            .SelectMany(block => block.Rows.Prepend(block.Head))
            .SelectMany(line => line.Values.Select((_, column) => (Line: line, Column: column)))
            .ToList();
        return values is [var count, var size]
            ? (
                (int)(file.Whole(count.Line, count.Column, "NUMBER", most: int.MaxValue) ?? 0),
                file.Number(size.Line, size.Column, "CAPACITY") ?? 0
            )
            : throw file.Stop(
                values.FirstOrDefault().Line,
                "expected the vehicles' NUMBER and CAPACITY before CUSTOMER"
            );
    }
}
