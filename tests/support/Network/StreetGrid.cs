using FreightMarket.Model.Network;

namespace FreightMarket.TestSupport.Network;

/// <summary>A square of two-way streets. Every tenth is a main road, and the others differ in speed.</summary>
internal static class StreetGrid
{
    /// <summary>A side of n crossings has 4 n (n - 1) links. Without variety, many paths tie.</summary>
    public static TravelSettings Travel(int side, double sideKm, long seed, bool hasVariety = true)
    {
        var rng = new Rng(seed, "street grid");
        var blockKm = sideKm / (side - 1);
        var nodes = new List<GmnsNode>();
        var links = new List<GmnsLink>();
        for (var node = 0; node < side * side; node++)
        {
            var (row, column) = Math.DivRem(node, side);
            nodes.Add(
                new GmnsNode
                {
                    NodeId = $"{node}",
                    XCoord = column * blockKm,
                    YCoord = row * blockKm,
                }
            );
            if (column > 0)
            {
                links.Add(Street(node - 1, node, isMain: row % 10 == 0));
            }

            if (row > 0)
            {
                links.Add(Street(node - side, node, isMain: column % 10 == 0));
            }
        }

        return new TravelSettings
        {
            Metric = TravelMetric.Network,
            Gmns = new GmnsTables { Links = links, Nodes = nodes },
        };

        GmnsLink Street(int from, int to, bool isMain) =>
            new()
            {
                FromNodeId = $"{from}",
                ToNodeId = $"{to}",
                Directed = false,
                Length = blockKm,
                FreeSpeed = isMain ? 50 : 25 + (hasVariety ? rng.Between(-5, 5) : 0),
                Capacity = isMain ? 1_800 : 600,
            };
    }
}
