using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Published;

/// <summary>
/// Gillett and Miller's radial sweep: nodes join a cluster in the order of their angles until its tour would take too
/// long.
/// </summary>
internal static class Sweep
{
    /// <summary>Makes at most one cluster for each vehicle, and stretches the time limit if necessary.</summary>
    public static int[][] Clusters(FirmView firm, Depot depot, int[] nodes, CancellationToken cancellation)
    {
        if (nodes.Length == 0 || depot.Vehicles == 0)
        {
            return [];
        }

        var order = Order(firm, depot, nodes);
        bool Suffices(double limit) => Partition(firm, depot, order, limit, cancellation).Count <= depot.Vehicles;
        var tooShort = firm.Territory.MostMinutes;
        var enough = firm.Territory.MostMinutes;
        while (!Suffices(enough))
        {
            tooShort = enough;
            enough = Math.Max(1, 2 * enough);
        }

        for (var halving = 0; halving < 6 && tooShort < enough; halving++)
        {
            var middle = (tooShort + enough) / 2;
            if (Suffices(middle))
            {
                enough = middle;
            }
            else
            {
                tooShort = middle;
            }
        }

        return [.. Partition(firm, depot, order, enough, cancellation).Select(cluster => cluster.ToArray())];
    }

    /// <summary>Orders the nodes by angle and then by distance, starting after the widest gap between angles.</summary>
    private static int[] Order(FirmView firm, Depot depot, int[] nodes)
    {
        var travel = firm.Slice.Travel.First;
        var home = depot.Site;
        var angles = travel.Position(home) is { } centre
            ? Array.ConvertAll(nodes, node =>
                Angle(centre, travel.Position(node)!.Value, travel.Formula!.Metric == TravelMetric.GreatCircle)
            )
            : AnglesFromTimes(firm.Territory, home, nodes);
        var sorted = nodes
            .Zip(angles, (node, angle) => (Node: node, Angle: angle))
            .OrderBy(row => row.Angle)
            .ThenBy(row => firm.Territory.RoundTrip(home, row.Node))
            .ToArray();
        var start = Enumerable
            .Range(0, sorted.Length)
            .MaxBy(place => sorted[place].Angle - (place > 0 ? sorted[place - 1].Angle : sorted[^1].Angle - Math.Tau));
        return [.. sorted[start..].Concat(sorted[..start]).Select(row => row.Node)];
    }

    private static double Angle(Point centre, Point point, bool onGlobe) =>
        Math.Atan2(
            point.Y - centre.Y,
            onGlobe
                ? Math.IEEERemainder(point.X - centre.X, 360) * Math.Cos(double.DegreesToRadians(centre.Y))
                : point.X - centre.X
        );

    /// <summary>
    /// The law of cosines gives each node's angle from the farthest node, but not its side. The node furthest off that
    /// axis settles the side.
    /// </summary>
    private static double[] AnglesFromTimes(Territory territory, int home, int[] nodes)
    {
        double Apart(int from, int to) => Math.Min(territory.RoundTrip(from, to), 2 * territory.MostMinutes);
        double Between(int one, int other)
        {
            var first = Apart(home, one);
            var second = Apart(home, other);
            var third = Apart(one, other);
            return first * second > 0
                ? Math.Acos(
                    Math.Clamp(((first * first) + (second * second) - (third * third)) / (2 * first * second), -1, 1)
                )
                : 0;
        }

        var axis = nodes.MaxBy(node => territory.RoundTrip(home, node) < Drive.Unreachable ? Apart(home, node) : -1);
        var side = nodes.MaxBy(node => Apart(home, node) * Math.Sin(Between(axis, node)));
        return Array.ConvertAll(nodes, node =>
        {
            var angle = Between(axis, node);
            var sideAngle = Between(axis, side);
            var seen = Math.Cos(Between(side, node));
            return Math.Abs(Math.Cos(angle - sideAngle) - seen) <= Math.Abs(Math.Cos(angle + sideAngle) - seen)
                ? angle
                : -angle;
        });
    }

    /// <summary>A tour's time is estimated by putting each node where it adds least.</summary>
    private static List<List<int>> Partition(
        FirmView firm,
        Depot depot,
        int[] order,
        double limit,
        CancellationToken cancellation
    )
    {
        var territory = firm.Territory;
        var home = depot.Site;
        var service = firm.Terms.ServiceMinutes;
        double Minutes(int from, int to) => Math.Min(territory.Between(from, to).Minutes, territory.MostMinutes);
        var clusters = new List<List<int>> { new() };
        var minutes = 0.0;
        foreach (var node in order)
        {
            cancellation.ThrowIfCancellationRequested();
            var tour = clusters[^1];
            var (added, place) = Enumerable
                .Range(0, tour.Count + 1)
                .Min(leg =>
                {
                    var from = leg == 0 ? home : tour[leg - 1];
                    var to = leg == tour.Count ? home : tour[leg];
                    return (Minutes(from, node) + service + Minutes(node, to) - Minutes(from, to), leg);
                });
            if (minutes + added > limit && tour.Count > 0)
            {
                clusters.Add([node]);
                minutes = Minutes(home, node) + service + Minutes(node, home);
            }
            else
            {
                tour.Insert(place, node);
                minutes += added;
            }
        }

        return clusters;
    }
}
