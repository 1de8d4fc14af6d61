using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market.Exact;
using FreightMarket.Solvers.Market.Tours;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Solvers.Market.Published;

/// <summary>
/// One company's plan by Thorson, Holguín-Veras and Mitchell: sweep, generalised assignment, a tour a cluster,
/// exchanges.
/// </summary>
/// <param name="plan">Empty at first; it gets the tours.</param>
internal sealed class PublishedMethod(CompanyView books, TourPlan plan, CancellationToken cancellation)
{
    private const int LeastShortlist = 200;
    private const int Restarts = 24;

    private readonly double _price = plan.Demand.Marginal(0);

    private MarketSection Terms => books.Terms;

    /// <summary>
    /// The clusters that it routed exactly. Those among <paramref name="solved"/> are not solved again.
    /// </summary>
    public ExactCluster[] Run(ExactCluster[] solved)
    {
        var sweep = Sweep.Clusters(books, Shortlist(), cancellation);
        var clusters = Array.FindAll(new ClusterAssignment(books, sweep).Solve(cancellation), cluster =>
            cluster.Length > 1
        );
        ExactCluster[] exact =
            Terms.Routing == MarketRouting.Mip
                ? Array.ConvertAll(clusters, cluster => RouteExactly(cluster, solved))
                : [];
        var routes =
            Terms.Routing == MarketRouting.Mip
                ? Array.ConvertAll(exact, cluster => new Tour(books.Territory, books.Depot, cluster.Stops))
                : Array.ConvertAll(clusters, RouteByTabu);
        NodeExchange.Run(routes, _price, cancellation);
        plan.Replace([], routes);

        // The clusters were routed at a flat price, which the company's own quantity may bring down.
        Array.ForEach(routes, route => plan.Improve([route], []));
        return exact;
    }

    /// <summary>
    /// A company that knows far more nodes than its vehicles could ever serve plans with the nearest.
    /// </summary>
    private int[] Shortlist()
    {
        var territory = books.Territory;
        var home = books.Depot.Site;
        var servable =
            Terms.ServiceMinutes > 0
                ? books.Depot.Vehicles * Terms.MaxTourMinutes / Terms.ServiceMinutes
                : int.MaxValue;
        return
        [
            .. plan.FreeNodesOf(books.Depot)
                .Where(node => territory.Production[node] + territory.Attraction[node] > 0)
                .OrderBy(node => territory.RoundTrip(home, node))
                .Take((int)Math.Clamp(2.5 * servable, LeastShortlist, int.MaxValue))
                .Order(),
        ];
    }

    // The stream depends on the cluster alone, so a cluster that comes up again gets the same tour and the same bids.
    private Tour RouteByTabu(int[] cluster) =>
        new TabuSearch(
            new Tour(books.Territory, books.Depot, []),
            cluster,
            _price,
            books.Rng("tabu", cluster[0]),
            cancellation
        ).Run(Terms.Routing == MarketRouting.Improved ? 0 : (int)Math.Ceiling(Restarts * Terms.Effort));

    private ExactCluster RouteExactly(int[] cluster, ExactCluster[] solved)
    {
        if (Array.Find(solved, known => known.Price == _price && known.Nodes.SequenceEqual(cluster)) is { } again)
        {
            return again;
        }

        var start = new TourPlan(books.Territory, new ResidualDemand(_price, 0, 0), [RouteByTabu(cluster)], []);
        var (routes, profit) = new TourModel(start, cluster, vehicles: 1).Solve(cancellation);
        return new ExactCluster(cluster, _price, routes.FirstOrDefault()?.Stops ?? [], profit);
    }
}
