using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Bounds;

/// <summary>
/// Solves a small market exactly at a flat price. It lists the tours that no other tour of the same nodes beats, and
/// then shares the nodes out among the vehicles. Sets of nodes are bit masks.
/// </summary>
internal sealed class TourEnumeration(Territory territory, CancellationToken cancellation)
{
    private const int MostNodes = 12;
    private const int MostSets = 1 << 16;

    private readonly List<Label>?[][] _tours = Array.ConvertAll(territory.Depots, depot =>
        ToursOf(territory, depot, cancellation)
    );

    public static bool CanSolve(Territory territory) =>
        territory.NodeCount <= MostNodes && territory.Depots.Sum(depot => 1L << depot.Known.Length) <= MostSets;

    public double BestProfit(double price)
    {
        // For each set of nodes, the most that the vehicles so far can earn from them.
        var best = new double[1 << territory.NodeCount];
        foreach (var depot in territory.Depots)
        {
            var margin = 2 * Math.Max(0, price - depot.CostPerUnit);
            var profits = Array.ConvertAll(_tours[depot.Index], tours =>
                tours?.Max(tour => (margin * tour.Delivered) - tour.Cost) ?? 0
            );
            var known = depot.Known.Sum(node => 1 << node);
            for (var vehicle = 0; vehicle < Math.Min(depot.Vehicles, depot.Known.Length / 2); vehicle++)
            {
                cancellation.ThrowIfCancellationRequested();

                // Larger sets come first, so that each still sees its subsets without this vehicle.
                for (var set = best.Length - 1; set > 0; set--)
                {
                    for (var tour = set & known; tour > 0; tour = (tour - 1) & set & known)
                    {
                        best[set] = Math.Max(best[set], best[set ^ tour] + profits[tour]);
                    }
                }
            }
        }

        return best[^1];
    }

    private static List<Label>?[] ToursOf(Territory territory, Depot depot, CancellationToken cancellation)
    {
        var tours = new List<Label>?[1 << territory.NodeCount];
        var paths = new List<Label>?[tours.Length, territory.NodeCount];
        void Extend(Label label, int set, int from)
        {
            foreach (var node in depot.Known.Where(node => (set >> node & 1) == 0))
            {
                var drive = territory.Drive(depot, from, node);
                var next = new Label(
                    label.Minutes + drive.Minutes + territory.Terms.ServiceMinutes,
                    label.Cost + drive.Cost,
                    label.Delivered + Math.Min(label.Load, territory.Attraction[node]),
                    LoadSegment.LoadAfter(
                        label.Load,
                        territory.Production[node],
                        territory.Attraction[node],
                        depot.Capacity
                    )
                );
                if (next.Minutes <= ProfitBound.MostMinutes(territory))
                {
                    Keep(paths[set | (1 << node), node] ??= [], next);
                }
            }
        }

        Extend(default, 0, depot.Site);
        for (var set = 1; set < tours.Length; set++)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var last in depot.Known.Where(last => paths[set, last] is not null))
            {
                var home = territory.Drive(depot, last, depot.Site);
                foreach (var label in paths[set, last]!)
                {
                    Extend(label, set, last);
                    if (label.Minutes + home.Minutes <= ProfitBound.MostMinutes(territory))
                    {
                        Keep(tours[set] ??= [], new Label(0, label.Cost + home.Cost, label.Delivered, 0));
                    }
                }

                paths[set, last] = null;
            }
        }

        return tours;
    }

    private static void Keep(List<Label> labels, Label label)
    {
        if (!labels.Exists(other => other.Beats(label)))
        {
            labels.RemoveAll(label.Beats);
            labels.Add(label);
        }
    }

    /// <summary>
    /// A path from the base, on which the truck delivers all that it can and picks up all that it can.
    /// </summary>
    private readonly record struct Label(double Minutes, double Cost, double Delivered, double Load)
    {
        /// <summary>A unit that is already delivered is worth at least as much as a unit on board.</summary>
        public bool Beats(Label other) =>
            Minutes <= other.Minutes
            && Cost <= other.Cost
            && Delivered >= other.Delivered
            && Delivered + Load >= other.Delivered + other.Load;
    }
}
