using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market.Exact;
using FreightMarket.Solvers.Market.Tours;
using Google.OrTools.Sat;

namespace FreightMarket.Solvers.Market.Published;

/// <summary>
/// The generalised assignment problem, equations 1 to 5, which moves nodes between the sweep's clusters until each
/// balances. The equations seldom hold as printed, so it minimises in turn the breach of the production bounds, the
/// imbalance, and the cost.
/// </summary>
internal sealed class ClusterAssignment(FirmView firm, Depot depot, int[][] sweep)
{
    private const int ClustersOffered = 6;
    private const double CostSteps = 10_000;
    private const double BudgetPerNode = 0.001;

    private readonly int[] _nodes = [.. sweep.SelectMany(cluster => cluster)];
    private readonly CpModel _model = new();
    private readonly List<(int Node, int Cluster, double Cost, BoolVar Chosen)> _choices = [];

    private Territory Territory => firm.Territory;

    /// <summary>Returns each cluster's nodes, ascending.</summary>
    public int[][] Solve(CancellationToken cancellation)
    {
        var best = sweep.Length > 1 ? Assign(cancellation) : null;
        var chosen = _choices
            .Where((_, place) => best?[place] == true)
            .ToLookup(choice => choice.Cluster, choice => choice.Node);
        return [.. sweep.Select((cluster, index) => (best is null ? cluster : chosen[index]).Order().ToArray())];
    }

    private bool[]? Assign(CancellationToken cancellation)
    {
        AddChoices(cancellation);
        var scale = Integers.ScaleFor(
            _nodes.SelectMany(node => new[] { Capped(Territory.Production[node]), Capped(Territory.Attraction[node]) }),
            1e7
        );
        long Produced(int node) => (long)Math.Round(scale * Capped(Territory.Production[node]));
        long Surplus(int node) => Produced(node) - (long)Math.Round(scale * Capped(Territory.Attraction[node]));
        var total = _nodes.Sum(Produced);
        var surplus = _nodes.Sum(Surplus);
        var span = _nodes.Sum(node => Produced(node) + Math.Abs(Surplus(node)));
        var least = (long)Math.Ceiling((total * (firm.Terms.MinClusterShare ?? (0.5 / sweep.Length))) - 1e-9);
        var most = (long)Math.Floor((total * (firm.Terms.MaxClusterShare ?? (1.5 / sweep.Length))) + 1e-9);
        List<IntVar> breaches = [];
        List<IntVar> imbalances = [];
        foreach (var cluster in _choices.GroupBy(choice => choice.Cluster))
        {
            LinearExpr Sum(Func<int, long> amount) =>
                LinearExpr.WeightedSum(
                    cluster.Select(choice => choice.Chosen),
                    cluster.Select(choice => amount(choice.Node))
                );
            breaches.Add(_model.NewIntVar(0, total, ""));
            _model.Add(Sum(Produced) + breaches[^1] >= least);
            _model.Add(Sum(Produced) - breaches[^1] <= most);

            // The imbalances add up to the company's own surplus, plus twice the imbalances of the opposite sign. Only
            // the latter can be avoided.
            imbalances.Add(_model.NewIntVar(0, span, ""));
            _model.Add(((surplus < 0 ? -1 : 1) * Sum(Surplus)) + imbalances[^1] >= 0);
        }

        var dearest = Math.Max(1e-9, _choices.Max(choice => Math.Abs(choice.Cost)));
        var cost = LinearExpr.WeightedSum(
            _choices.Select(choice => choice.Chosen),
            _choices.Select(choice => (long)Math.Round(CostSteps * choice.Cost / dearest))
        );
        var breach = LinearExpr.Sum(breaches);
        var imbalance = LinearExpr.Sum(imbalances);

        // Usually the breach and the imbalance can both be 0, and then one solve is enough.
        var ideal = _model.Add(breach + imbalance == 0);
        if (Minimise(cost, cancellation) is { } found)
        {
            return found;
        }

        ideal.Proto.ClearConstraint();
        bool[]? best = null;
        foreach (var objective in new[] { breach, imbalance, cost })
        {
            best = Minimise(objective, cancellation) ?? best;
        }

        return best;
    }

    private double Capped(double amount) => Math.Min(amount, depot.Capacity);

    /// <summary>Minimises an objective, and makes later solves keep the value that it reaches.</summary>
    private bool[]? Minimise(LinearExpr objective, CancellationToken cancellation)
    {
        _model.Minimize(objective);
        var budget = Math.Min(2, BudgetPerNode * Math.Max(50, _nodes.Length));
        using var solver = CpSat.Solve(
            _model,
            budget,
            "cp_model_probing_level:0,symmetry_level:0,max_presolve_iterations:1",
            cancellation
        );
        if (!solver.HasSolution())
        {
            return null;
        }

        _model.Add(objective <= solver.Value(objective));
        _model.ClearHints();
        _choices.ForEach(choice => _model.AddHint(choice.Chosen, solver.BooleanValue(choice.Chosen)));
        return [.. _choices.Select(choice => solver.BooleanValue(choice.Chosen))];
    }

    private void AddChoices(CancellationToken cancellation)
    {
        var estimates = Array.ConvertAll(sweep, cluster =>
            firm.Terms.ClusterCost == ClusterCost.Nearest ? ByNearest(cluster) : ByCentroid(cluster)
        );
        foreach (var node in _nodes)
        {
            cancellation.ThrowIfCancellationRequested();
            var offered = estimates
                .Select((estimate, cluster) => (Cluster: cluster, Cost: estimate(node)))
                .OrderBy(row => row.Cost)
                .Take(ClustersOffered)
                .Select(row => (node, row.Cluster, row.Cost, Chosen: _model.NewBoolVar("")))
                .ToList();
            _model.AddExactlyOne(offered.Select(choice => choice.Chosen));
            _choices.AddRange(offered);
        }
    }

    private double Minutes(int from, int to) => Math.Min(Territory.Between(from, to).Minutes, Territory.MostMinutes);

    /// <summary>Equation 7: a node costs the round trip to the cluster's nearest node.</summary>
    private Func<int, double> ByNearest(int[] cluster) =>
        node => cluster.Min(other => Minutes(other, node) + Minutes(node, other));

    /// <summary>
    /// Equation 6: a node costs the detour on the way from the base to the centroid. Without coordinates, the cluster's
    /// most central node stands in for its centroid.
    /// </summary>
    private Func<int, double> ByCentroid(int[] cluster)
    {
        var travel = firm.Slice.Travel.First;
        var home = depot.Site;
        if (travel.Formula is not { } formula)
        {
            var medoid = cluster.MinBy(node => cluster.Sum(other => Minutes(node, other) + Minutes(other, node)));
            return node => Minutes(home, node) + Minutes(node, medoid) - Minutes(medoid, home);
        }

        Point At(int site) => travel.Position(site)!.Value;
        var centroid = new Point(cluster.Average(node => At(node).X), cluster.Average(node => At(node).Y));
        return node =>
            Minutes(home, node)
            + formula.Between(At(node), centroid).Minutes
            - formula.Between(centroid, At(home)).Minutes;
    }
}
