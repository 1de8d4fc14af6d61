using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market.Tours;
using Google.OrTools.Sat;

namespace FreightMarket.Solvers.Market.Exact;

/// <summary>
/// One company's most profitable tours among some nodes, as an integer model with optional visits, partial amounts, and
/// limits on load and time. It looks only for plans that beat the incumbent plan. Every number is rounded in the
/// company's favour, so the bound holds.
/// </summary>
internal sealed class TourModel(TourPlan incumbent, Depot depot, int[] nodes, int vehicles)
{
    private const double TimeSteps = 1e7;
    private const double MoneySteps = 1e10;
    private const int Tangents = 200;

    private readonly CpModel _model = new();
    private readonly List<Arc> _arcs = [];
    private readonly ResidualDemand _demand = incumbent.Demand.Less(depot.CostPerUnit);

    private Territory Territory => incumbent.Territory;

    private double MostSupply => 2 * Math.Min(nodes.Sum(Production), nodes.Sum(Attraction));

    public (Tour[] Tours, ExactProfit Profit) Solve(CancellationToken cancellation)
    {
        var best = incumbent;
        var ceiling = _demand.Revenue(vehicles > 0 ? MostSupply : 0);
        if (nodes.Length < 2 || ceiling <= Math.Max(0, best.Profit))
        {
            return Outcome(best, nodes.Length < 2 ? 0 : Math.Max(0, ceiling), false);
        }

        if (nodes.Length > RoutedCluster.MostNodes)
        {
            return Outcome(best, ceiling, true);
        }

        var money = MoneySteps / ceiling;
        AddArcs(ceiling);
        var profit = AddProfit(money);

        // A millionth of the revenue at stake is more than all the rounding, so the incumbent itself does not pass.
        var toBeat = Math.Max(0, best.Profit) + (1e-6 * ceiling);
        _model.Add(profit >= (long)(money * toBeat));
        _model.Maximize(profit);
        using var solver = CpSat.Solve(_model, Territory.Terms.MipBudget, "linearization_level:2", cancellation);
        var found = new TourPlan(Territory, best.Demand, solver.HasSolution() ? Tours(solver) : [], []);
        best = found.Profit > best.Profit ? found : best;
        var bound = solver.BestObjectiveBound / money;
        var status = solver.Response!.Status;
        if (status == CpSolverStatus.Infeasible)
        {
            // A model that wrongly forbids plans is infeasible too, so the proof counts only if the incumbent fits.
            return
                incumbent.Profit <= 0 || new TourModel(incumbent, depot, nodes, vehicles).Admits(ceiling, cancellation)
                ? Outcome(best, best.Profit, false)
                : throw new WrongBoundException($"the exact model forbids a plan that earns {best.Profit:0.######}");
        }

        if (status == CpSolverStatus.Optimal)
        {
            return Outcome(best, bound > best.Profit + (1e-6 * ceiling) ? bound : Math.Min(bound, best.Profit), false);
        }

        // A search that ends before its first solution may have no bound yet, and then reports 0.
        var hasBound = solver.HasSolution() || (bound >= best.Profit && bound > 0);
        return Outcome(best, hasBound ? Math.Min(bound, ceiling) : ceiling, true);
    }

    private double Capacity => Math.Min(depot.Capacity, MostSupply / 2);

    private static (Tour[], ExactProfit) Outcome(TourPlan plan, double bound, bool budgetEnded)
    {
        var verified = LowerBounds.VerifiedUpper(bound, plan.Profit, plan.Turnover, "a company's tours");
        return ([.. plan.Tours], new ExactProfit(plan.Profit, verified, budgetEnded));
    }

    private static LinearExpr Sum(IEnumerable<Arc> arcs, Func<Arc, long> weight) =>
        LinearExpr.WeightedSum(arcs.Select(arc => arc.Driven), arcs.Select(weight));

    private double Production(int node) => Math.Min(Territory.Production[node], depot.Capacity);

    private double Attraction(int node) => Math.Min(Territory.Attraction[node], depot.Capacity);

    /// <summary>The model numbers the base 0 and the nodes from 1.</summary>
    private int Site(int index) => index == 0 ? depot.Site : nodes[index - 1];

    /// <summary>Whether a model of only the incumbent's drives can earn the incumbent's profit.</summary>
    private bool Admits(double ceiling, CancellationToken cancellation)
    {
        var money = MoneySteps / ceiling;
        var drives = incumbent.Tours.SelectMany(tour =>
            tour.Stops.Prepend(depot.Site).Zip([.. tour.Stops, depot.Site])
        );
        AddArcs(ceiling, only: [.. drives]);
        _model.Add(AddProfit(money) >= (long)(money * (incumbent.Profit - (1e-6 * ceiling))));
        using var solver = CpSat.Solve(_model, Territory.Terms.MipBudget, "linearization_level:2", cancellation);
        return solver.Response!.Status != CpSolverStatus.Infeasible;
    }

    /// <summary>Adds the limits on time and load to the arcs, and returns the profit.</summary>
    private LinearExpr AddProfit(double money)
    {
        var unit = Integers.ScaleFor([.. nodes.Select(Production), .. nodes.Select(Attraction), Capacity], 1e8);
        AddTime();
        var delivered = AddLoads(unit);
        var revenue = _demand.Slope == 0 ? PerUnit(0, unit, money) * delivered : UnderTangents(delivered, unit, money);
        return revenue - Sum(_arcs, arc => (long)(money * arc.Drive.Cost));
    }

    private void AddArcs(double mostCost, HashSet<(int From, int To)>? only = null)
    {
        var service = Territory.Terms.ServiceMinutes;
        for (var from = 0; from <= nodes.Length; from++)
        {
            for (var to = 0; to <= nodes.Length; to++)
            {
                var drive = Territory.Drive(depot, Site(from), Site(to)) + new TourChange(to == 0 ? 0 : service, 0, 0);
                var rest = Territory.IsMetric
                    ? Territory.Between(depot.Site, Site(from)).Minutes
                        + Territory.Between(Site(to), depot.Site).Minutes
                    : 0;

                // Where no detour saves time, a tour starts with a pickup and ends with a delivery.
                var isIdle =
                    Territory.IsMetric
                    && (
                        (from == 0 && to > 0 && Production(Site(to)) == 0)
                        || (to == 0 && from > 0 && Attraction(Site(from)) == 0)
                    );
                var isWanted = only?.Contains((Site(from), Site(to))) ?? !isIdle;
                if (from != to && isWanted && drive.Minutes + rest <= Territory.MostMinutes && drive.Cost <= mostCost)
                {
                    _arcs.Add(new Arc(from, to, drive, _model.NewBoolVar("")));
                }
            }
        }

        // CP-SAT rejects several circuits through a base without arcs, where a single circuit is merely infeasible.
        var isSingle = vehicles == 1 || !_arcs.Exists(arc => arc.From == 0);
        var circuit = isSingle ? _model.AddCircuit() : null;
        var circuits = isSingle ? null : _model.AddMultipleCircuit();

        // A loop from a node to itself means that no tour visits it.
        var loops = Enumerable
            .Range(1, nodes.Length)
            .Select(node => new Arc(node, node, default, _model.NewBoolVar("")));
        foreach (var arc in _arcs.Concat(loops))
        {
            circuit?.AddArc(arc.From, arc.To, arc.Driven);
            circuits?.AddArc(arc.From, arc.To, arc.Driven);
        }

        // Staying at home earns 0, which the profit to beat already passes.
        _model.AddLinearConstraint(Sum(_arcs.Where(arc => arc.From == 0), _ => 1), 1, vehicles);
    }

    private void AddTime()
    {
        long Steps(Arc arc) => (long)(TimeSteps * arc.Drive.Minutes / Territory.MostMinutes);
        _model.Add(Sum(_arcs, Steps) <= Sum(_arcs.Where(arc => arc.From == 0), _ => (long)TimeSteps));
        if (vehicles > 1)
        {
            IntVar[] done =
            [
                .. Enumerable.Range(0, nodes.Length + 1).Select(_ => _model.NewIntVar(0, (long)TimeSteps, "")),
            ];
            foreach (var arc in _arcs)
            {
                var start = arc.From == 0 ? LinearExpr.Constant(0) : done[arc.From];
                var end = done[arc.To];
                _model.Add(start + Steps(arc) <= end).OnlyEnforceIf(arc.Driven);
            }
        }
    }

    /// <summary>The flow formulation: freight moves only along driven arcs. Returns the units delivered.</summary>
    private LinearExpr AddLoads(double unit)
    {
        var capacity = Integers.Up(unit * Capacity);
        long Most(int index, Func<int, double> amount) => Integers.Up(unit * amount(Site(index)));
        var loads = _arcs
            .Where(arc => arc.From > 0 && arc.To > 0)
            .Select(arc => (Arc: arc, Load: _model.NewIntVar(0, capacity, "")))
            .ToList();
        foreach (var (arc, load) in loads)
        {
            _model.Add(load <= capacity * arc.Driven);
        }

        var arriving = loads.ToLookup(row => row.Arc.To, row => row.Load);
        var leaving = loads.ToLookup(row => row.Arc.From, row => row.Load);
        var deliveries = new List<IntVar>();
        for (var index = 1; index <= nodes.Length; index++)
        {
            var pickup = _model.NewIntVar(0, Most(index, Production), "");
            var delivery = _model.NewIntVar(0, Most(index, Attraction), "");
            var visited = Sum(_arcs.FindAll(arc => arc.To == index), _ => 1);
            _model.Add(pickup <= Most(index, Production) * visited);
            _model.Add(delivery <= Most(index, Attraction) * visited);
            _model.Add(delivery <= LinearExpr.Sum(arriving[index]));
            _model.Add(LinearExpr.Sum(arriving[index]) - delivery + pickup == LinearExpr.Sum(leaving[index]));
            deliveries.Add(delivery);
        }

        return LinearExpr.Sum(deliveries);
    }

    /// <summary>What one more scaled unit delivered earns at this supply, rounded up.</summary>
    private long PerUnit(double supply, double unit, double money) =>
        (long)Math.Ceiling(money * 2 * _demand.Marginal(supply) / unit);

    /// <summary>Under a price slope revenue is concave in the supply, and is held under its tangents.</summary>
    private IntVar UnderTangents(LinearExpr delivered, double unit, double money)
    {
        var revenue = _model.NewIntVar(0, (long)MoneySteps + 1, "");
        var most = _demand.Quantity(MostSupply);
        var supplies = Enumerable.Range(0, Tangents + 1).Select(step => most * step / Tangents);
        foreach (var supply in supplies.Append(incumbent.Quantity))
        {
            var intercept = _demand.Revenue(supply) - (_demand.Marginal(supply) * supply);
            _model.Add(revenue <= (PerUnit(supply, unit, money) * delivered) + (long)Math.Ceiling(money * intercept));
        }

        return revenue;
    }

    private IEnumerable<Tour> Tours(CpSolver solver)
    {
        var next = _arcs.Where(arc => solver.BooleanValue(arc.Driven)).ToLookup(arc => arc.From, arc => arc.To);
        foreach (var first in next[0])
        {
            var stops = new List<int>();
            for (var index = first; index != 0; index = next[index].Single())
            {
                stops.Add(Site(index));
            }

            yield return new Tour(Territory, depot, [.. stops]).WithinTimeLimit();
        }
    }

    private sealed record Arc(int From, int To, TourChange Drive, BoolVar Driven);
}
