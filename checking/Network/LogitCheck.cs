using FreightMarket.Model.Network;
using FreightMarket.Roads.Paths;

namespace FreightMarket.Checking.Network;

/// <summary>The check's own logit loading, by the expected least cost to each node.</summary>
internal static class LogitCheck
{
    /// <summary>The share of the flows that a loading at their costs would move.</summary>
    public static double Gap(RoadNetwork roads, TripTable trips, IReadOnlyList<LinkTraffic> links, double dispersion)
    {
        var efficient = EfficientPaths.At(roads, links.Select(link => link.EquilibriumFlow!.Value + link.ExtraFlow));
        double[] costs =
        [
            .. roads.Links.Zip(links, (road, link) => road.MinutesAt(link.Flow + link.ExtraFlow) + road.FixedCost),
        ];
        var loaded = new double[costs.Length];
        foreach (var (origin, start, end) in trips.ByOrigin())
        {
            var order = efficient(origin);
            var expected = ExpectedCosts(roads, origin, order, costs, dispersion);
            var arriving = new double[roads.Nodes.Length];
            for (var pair = start; pair < end; pair++)
            {
                arriving[trips.Destinations[pair]] = trips.Trips[pair];
            }

            foreach (var link in order.Reverse())
            {
                var road = roads.Links[link];
                var flow =
                    arriving[road.To]
                    * Math.Exp((expected[road.To] - (expected[road.From] + costs[link])) / dispersion);
                loaded[link] += flow;
                arriving[road.From] += flow;
            }
        }

        var moved = loaded.Zip(links, (flow, link) => Math.Abs(flow - link.Flow)).Sum();
        return moved == 0 ? 0 : moved / links.Sum(link => link.Flow);
    }

    private static double[] ExpectedCosts(RoadNetwork roads, int origin, int[] order, double[] costs, double dispersion)
    {
        var expected = new double[roads.Nodes.Length];
        Array.Fill(expected, double.PositiveInfinity);
        expected[origin] = 0;
        foreach (var link in order)
        {
            var road = roads.Links[link];
            var known = expected[road.To];
            var added = expected[road.From] + costs[link];
            expected[road.To] =
                Math.Min(known, added) - (dispersion * Math.Log(1 + Math.Exp(-Math.Abs(known - added) / dispersion)));
        }

        return expected;
    }
}
