using FreightMarket.Input.Reading;
using FreightMarket.Model.Retail;

namespace FreightMarket.Input.Retail;

/// <summary>Sartori and Buriol's layout: keys, a row for each node, and a full matrix of minutes.</summary>
internal static class SartoriBuriolReader
{
    private static readonly string[] Keys =
    [
        "NAME",
        "LOCATION",
        "COMMENT",
        "TYPE",
        "SIZE",
        "DISTRIBUTION",
        "DEPOT",
        "ROUTE-TIME",
        "TIME-WINDOW",
        "CAPACITY",
    ];

    public static Instance Read(InstanceFile file)
    {
        var blocks = new NamedBlocks(file, Keys, ["NODES", "EDGES"], "the keys of Sartori and Buriol's layout");
        blocks.Choice("TYPE", ["PDPTW"]);
        var size = file.Whole(blocks.Value("SIZE"), 0, "SIZE");
        var capacity = file.Number(blocks.Value("CAPACITY"), 0, "CAPACITY");
        var horizon = blocks.Has("ROUTE-TIME") ? file.Number(blocks.Value("ROUTE-TIME"), 0, "ROUTE-TIME") : null;
        file.ThrowIfAny();

        var rows = new PairRows(file, RowForEachNode(file, blocks["NODES"], size));
        var minutes = RowForEachNode(file, blocks["EDGES"], size).ConvertAll(row => Minutes(file, row, size));
        var depot = rows.Nodes[0];
        return new Instance
        {
            Nodes = [depot with { To = Math.Min(depot.To, horizon ?? depot.To) }, .. rows.Nodes[1..]],
            Pairs = rows.Pairs,
            Fleet = [new InstanceVehicle { Capacity = capacity ?? 0 }],
            Length = (from, to) => minutes[from][to],
            Rounding = Rounding.None,
        };
    }

    private static List<ValueLine> RowForEachNode(InstanceFile file, InstanceBlock section, long? size) =>
        section.Rows.Count == size
            ? section.Rows
            : throw file.Stop(
                section.Head,
                $"expected {size} rows under {section.Name}, as SIZE says, found {section.Rows.Count}"
            );

    private static double[] Minutes(InstanceFile file, ValueLine row, long? size)
    {
        if (row.Values.Length != size)
        {
            file.Fault(row, $"expected {size} travel times in a row of EDGES, found {row.Values.Length}");
        }

        return [.. row.Values.Select((_, column) => file.Number(row, column, "a travel time") ?? 0)];
    }
}
