namespace FreightMarket.Input.Streets;

/// <summary>
/// Finds which links of the first layer lie along a link of another. Vehicles cut the streets at different junctions,
/// so a link of the first layer belongs to the link that passes its middle.
/// </summary>
internal sealed class SharedRoads
{
    /// <summary>By the straight piece of road, in the order of driving, with the km from the piece's start.</summary>
    private readonly ILookup<(Point, Point), (int Link, double Km)> _middles;

    public SharedRoads(IReadOnlyList<StreetLink> firstLayer) =>
        _middles = firstLayer
            .Index()
            .Where(link => link.Item.Km > 0)
            .DistinctBy(link => (link.Item.Arc, link.Item.FromKm))
            .Select(link => MiddleOf(link.Index, link.Item))
            .ToLookup(middle => middle.Piece, middle => (middle.Link, middle.Km));

    /// <summary>Null if there are none.</summary>
    public int[]? Along(StreetLink link)
    {
        if (link.Arc is not { } arc)
        {
            return null;
        }

        var (start, end) = link.FromTail;
        int[] shared =
        [
            .. from step in Enumerable.Range(0, arc.Street.Nodes.Length - 1)
            from middle in _middles[(arc.PointAt(step), arc.PointAt(step + 1))]
            let km = arc.KmAt(step) + middle.Km
            where km >= start && km < end
            select middle.Link,
        ];
        return shared.Length > 0 ? shared : null;
    }

    private static ((Point, Point) Piece, int Link, double Km) MiddleOf(int index, StreetLink link)
    {
        var arc = link.Arc!.Value;
        var km = (link.FromTail.Start + link.FromTail.End) / 2;
        var step = 0;
        while (arc.KmAt(step + 1) < km)
        {
            step++;
        }

        return ((arc.PointAt(step), arc.PointAt(step + 1)), index, km - arc.KmAt(step));
    }
}
