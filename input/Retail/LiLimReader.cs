using FreightMarket.Model.Retail;

namespace FreightMarket.Input.Retail;

/// <summary>Li and Lim's layout: the fleet's size, capacity and speed, and then a row for each node.</summary>
internal static class LiLimReader
{
    public static Instance Read(InstanceFile file)
    {
        var rows = file.Blocks.SelectMany(block => block.Rows).ToList();
        var fleet = rows[0];
        if (fleet.Values.Length is not (2 or 3))
        {
            throw file.Stop(
                fleet,
                $"expected the number of vehicles, their capacity and their speed, found {fleet.Values.Length} values"
            );
        }

        // A title or the names of columns may stand above the nodes, but not among them.
        if (file.Blocks.Find(block => block.Head.Number > rows[1].Number) is { } stray)
        {
            throw file.Stop(stray.Head, $"expected a row of numbers: {PairRows.Columns}");
        }

        // Some published files give the speed as 0, and their solutions count it as 1.
        if (fleet.Values.Length == 3 && file.Number(fleet, 2, "the speed") is { } speed and not (0 or 1))
        {
            file.Fault(fleet, $"a speed of {speed} is not supported; expected 1");
        }

        var vehicles = file.Whole(fleet, 0, "the number of vehicles", most: int.MaxValue);
        var capacity = file.Number(fleet, 1, "the capacity");
        var nodes = new PairRows(file, rows[1..]);
        var points = nodes.Points;
        return new Instance
        {
            Nodes = nodes.Nodes,
            Pairs = nodes.Pairs,
            Fleet = [new InstanceVehicle { Capacity = capacity ?? 0 }],
            Vehicles = (int?)vehicles,
            Length = (from, to) => points[from].StraightTo(points[to]),
            Rounding = Rounding.None,
        };
    }
}
