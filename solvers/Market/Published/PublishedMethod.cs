using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market.Exact;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Published;

/// <summary>
/// One company's plan by Thorson, Holguín-Veras and Mitchell: sweep, generalised assignment, a tour a cluster,
/// exchanges.
/// </summary>
/// <param name="plan">Empty at first; it gets the tours.</param>
internal sealed class PublishedMethod(CompanyView company, TourPlan plan, CancellationToken cancellation)
{
    private const int LeastShortlist = 200;
    private const int Restarts = 24;

    private readonly double _price = plan.Demand.Marginal(0);

    private MarketSection Terms => company.Terms;

    /// <summary>
    /// Fills the plan, and returns the clusters that it routed exactly. Those among <paramref name="solved"/> are not
    /// solved again.
    /// </summary>
    public ExactCluster[] Run(ExactCluster[] solved)
    {
        var sweep = Sweep.Clusters(company, Shortlist(), cancellation);
        var balanced = new ClusterAssignment(company, sweep).Solve(cancellation);
        var clusters = Array.FindAll(balanced, cluster => cluster.Length > 1);
        ExactCluster[] exact = [];
        Tour[] tours;
        if (Terms.Routing == MarketRouting.Mip)
        {
            exact = Array.ConvertAll(clusters, cluster => RouteExactly(cluster, solved));
            tours = Array.ConvertAll(exact, cluster => new Tour(company.Territory, company.Depot, cluster.Stops));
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
    /// A company that knows far more nodes than its vehicles could ever serve plans with the nearest.
    /// </summary>
    private int[] Shortlist()
    {
        var territory = company.Territory;
        var home = company.Depot.Site;
        var servable =
            Terms.ServiceMinutes > 0
                ? company.Depot.Vehicles * Terms.MaxTourMinutes / Terms.ServiceMinutes
                : int.MaxValue;
        return
        [
            .. plan.FreeNodesOf(company.Depot)
                .Where(node => territory.Production[node] + territory.Attraction[node] > 0)
                .OrderBy(node => territory.RoundTrip(home, node))
                .Take((int)Math.Clamp(2.5 * servable, LeastShortlist, int.MaxValue))
                .Order(),
        ];
    }

    private Tour RouteByTabu(int[] cluster)
    {
        // The random numbers depend on the cluster alone, so one that comes up again gets the same tour and bids.
        var rng = company.Rng("tabu", cluster[0]);
        var restarts = Terms.Routing == MarketRouting.Improved ? 0 : (int)Math.Ceiling(Restarts * Terms.Effort);
        var empty = new Tour(company.Territory, company.Depot, []);
        return new TabuSearch(empty, cluster, _price, rng, cancellation).Run(restarts);
    }

    private ExactCluster RouteExactly(int[] cluster, ExactCluster[] solved)
    {
        if (Array.Find(solved, known => known.Price == _price && known.Nodes.SequenceEqual(cluster)) is { } again)
        {
            return again;
        }

        var start = new TourPlan(company.Territory, new ResidualDemand(_price, 0, 0), [RouteByTabu(cluster)], []);
        var (tours, profit) = new TourModel(start, cluster, vehicles: 1).Solve(cancellation);
        return new ExactCluster(cluster, _price, tours.FirstOrDefault()?.Stops ?? [], profit);
    }
}
