using FreightMarket.Model.Exchange;

namespace FreightMarket.Input;

/// <summary>Reports a row whose own location the scenario's metric cannot use.</summary>
internal static class LocationValidator
{
    /// <summary>
    /// Under a matrix any id is a place, so there the sections report the legs that they miss instead.
    /// </summary>
    public static void Validate(Located row, Validation validation)
    {
        if (row is ShipmentEnd end && validation.Geography is not MatrixGeography && LacksItsPlace(end, validation))
        {
            validation.Faults.AddMissing(end, nameof(end.Place), "missing; expected a place, as in the other rows");
        }
        else if (validation.Geography is FormulaGeography formula)
        {
            ValidateCoordinates(row, formula, validation.Faults);
        }
        else if (validation.Geography is NetworkGeography network)
        {
            ValidateNode(row, network, validation.Faults);
        }
    }

    /// <summary>Whether an end has no location at all, in a table whose other rows name places.</summary>
    private static bool LacksItsPlace(ShipmentEnd end, Validation validation) =>
        end is { X: null, Y: null, Lat: null, Lon: null, Node: null }
        && validation.Geography.Scenario.Exchange!.Shipments.Any(row => row.End(end.Kind).Place is not null);

    private static void ValidateCoordinates(Located row, FormulaGeography geography, Faults faults)
    {
        (string Field, double? Value)[] needed = geography.OnGlobe
            ? [("lat", row.Lat), ("lon", row.Lon)]
            : [("x", row.X), ("y", row.Y)];
        var alternative =
            row is Place ? ""
            : row is ShipmentEnd ? $", or {FieldOf(row, "place")}"
            : ", or a place";
        foreach (var (field, _) in needed.Where(pair => pair.Value is null))
        {
            faults.AddMissing(
                row,
                field,
                $"missing; the {Json.Name(geography.Metric)} metric expects "
                    + $"{FieldOf(row, needed[0].Field)} and {FieldOf(row, needed[1].Field)}{alternative}"
            );
        }
    }

    private static void ValidateNode(Located row, NetworkGeography network, Faults faults)
    {
        // The network's own faults have been reported, and no location can be judged without it.
        if (network.Roads.Nodes.Length == 0)
        {
            return;
        }

        if (row.Node is { } node)
        {
            if (!network.HasNode(node))
            {
                faults.Add(row, nameof(row.Node), $"the network has no node {Words.Quote(node)}");
            }
        }
        else if (network.NodeFinder.IsEmpty && network.Roads.Sites is null)
        {
            faults.AddMissing(
                row,
                nameof(row.Node),
                "missing; expected a node, since the network has no coordinates (see travel.nodes)"
            );
        }
        else if (network.OwnPosition(row) is not { } position)
        {
            var coordinates = network.Roads.OnGlobe
                ? $"{FieldOf(row, "lat")} and {FieldOf(row, "lon")}, as the network is in degrees"
                : $"{FieldOf(row, "x")} and {FieldOf(row, "y")}, as the network is on a plane";
            faults.AddMissing(row, nameof(row.Node), $"missing; expected a node, or {coordinates}");
        }
        else
        {
            WarnIfFar(row, position, network, faults);
        }
    }

    private static string FieldOf(Located row, string field) => row is ShipmentEnd end ? end.FieldOf(field) : field;

    private static void WarnIfFar(Located row, Point position, NetworkGeography network, Faults faults)
    {
        var (km, nearest) = network.NodeFinder.Nearest(position);
        if (km > network.FarKm)
        {
            faults.Warn(
                row,
                null,
                $"the nearest node, {Words.Quote(network.Roads.Nodes[nearest].Id)}, "
                    + $"is {km:0.#} km away; drives start there"
            );
        }
    }
}
