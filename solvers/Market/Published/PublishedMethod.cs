using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market.Exact;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Published;

/// <summary>
/// One company's plan by Thorson, Holguín-Veras and Mitchell: sweep, generalised assignment, a tour a cluster,
/// exchanges.
/// </summary>
/// <param name="plan">The plan that gets the depot's tours.</param>
internal sealed class PublishedMethod(FirmView firm, Depot depot, TourPlan plan, CancellationToken cancellation)
{
    private const int LeastShortlist = 200;
    private const int Restarts = 24;

    private readonly double _price = plan.Demand.Less(depot.CostPerUnit).Marginal(0);

    private MarketSection Terms => firm.Terms;

    /// <summary>
    /// Fills an empty plan, and returns the clusters that it put to the exact model. Clusters among
    /// <paramref name="solved"/> are not solved again. Thorson and others have no mergers; in a merged firm, each node
    /// goes to the nearest base.
    /// </summary>
    public static ExactCluster[] Plan(
        FirmView firm,
        TourPlan plan,
        ExactCluster[] solved,
        CancellationToken cancellation
    )
    {
        var territory = firm.Territory;
        var depots = Array.FindAll(territory.Depots, depot => depot.Vehicles > 0);
        var free = Enumerable.Range(0, territory.NodeCount).Where(plan.IsFree);
        var nodesOf = free.ToLookup(node => depots.MinBy(depot => territory.RoundTrip(depot.Site, node, depot.Table)));
        return
        [
            .. depots.SelectMany(depot =>
                new PublishedMethod(firm, depot, plan, cancellation).Run(nodesOf[depot], solved)
            ),
        ];
    }

    private ExactCluster[] Run(IEnumerable<int> nodes, ExactCluster[] solved)
    {
        var sweep = Sweep.Clusters(firm, depot, Shortlist(nodes), cancellation);
        var balanced = new ClusterAssignment(firm, depot, sweep).Solve(cancellation);
        var clusters = Array.FindAll(balanced, cluster => cluster.Length > 1);
        ExactCluster[] exact = [];
        Tour[] tours;
        if (Terms.Routing == MarketRouting.Mip)
        {
            exact = Array.ConvertAll(clusters, cluster => RouteExactly(cluster, solved));
            tours = Array.ConvertAll(exact, cluster => new Tour(firm.Territory, depot, cluster.Stops));
        }
        else
        {
            tours = Array.ConvertAll(clusters, RouteByTabu);
        }

        NodeExchange.Run(tours, _price, cancellation);
        plan.Replace([], tours);

        // The clusters were routed at a flat price. The company's own quantity may lower it, so that a tour no longer
        // pays.
        foreach (var tour in tours)
        {
            plan.Improve([tour], []);
        }

        return exact;
    }

    /// <summary>
    /// A company that knows far more nodes than its vehicles could ever serve plans with the nearest nodes.
    /// </summary>
    private int[] Shortlist(IEnumerable<int> nodes)
    {
        var territory = firm.Territory;
        var home = depot.Site;
        var servable =
            Terms.ServiceMinutes > 0 ? depot.Vehicles * Terms.MaxTourMinutes / Terms.ServiceMinutes : int.MaxValue;
        return
        [
            .. nodes
                .Where(node => territory.Production[node] + territory.Attraction[node] > 0)
                .OrderBy(node => territory.RoundTrip(home, node))
                .Take((int)Math.Clamp(2.5 * servable, LeastShortlist, int.MaxValue))
                .Order(),
        ];
    }

    private Tour RouteByTabu(int[] cluster)
    {
        // The random numbers depend on the cluster alone, so a cluster that recurs gets the same tour and bids.
        var rng = firm.Rng("tabu", cluster[0]);
        var restarts = (int)Math.Ceiling(Restarts * Terms.Effort);
        var empty = new Tour(firm.Territory, depot, []);
        return new TabuSearch(empty, cluster, _price, rng, cancellation).Run(restarts);
    }

    private ExactCluster RouteExactly(int[] cluster, ExactCluster[] solved)
    {
        if (
            Array.Find(solved, known =>
                known.Depot == depot.Index && known.Price == _price && known.Nodes.SequenceEqual(cluster)
            ) is
            { } again
        )
        {
            return again;
        }

        var start = new TourPlan(
            firm.Territory,
            new ResidualDemand(_price + depot.CostPerUnit, 0, 0),
            [RouteByTabu(cluster)],
            []
        );
        var (tours, profit) = new TourModel(start, depot, cluster, vehicles: 1).Solve(cancellation);
        var proof = Proof(profit, cluster.Length);
        var outcome = new RoutedCluster(cluster.Length, start.Profit, profit.Profit, profit.UpperBound, proof);
        return new ExactCluster(depot.Index, cluster, _price, tours.FirstOrDefault()?.Stops ?? [], outcome);
    }

    private static TourProof Proof(ExactProfit exact, int nodes)
    {
        if (exact.UpperBound <= exact.Profit)
        {
            return TourProof.Optimal;
        }

        if (nodes > RoutedCluster.MostNodes)
        {
            return TourProof.TooLarge;
        }

        return exact.BudgetEnded ? TourProof.BudgetEnded : TourProof.Rounding;
    }
}
