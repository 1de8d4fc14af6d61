using FreightMarket.Model.Intermodal;
using Google.OrTools.LinearSolver;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// The mixed-integer model. It counts the rigs on each leg instead of naming single vehicles, and lets an order choose
/// among its whole box sets, which makes the relaxation tight.
/// </summary>
internal sealed class IntermodalMip : IDisposable
{
    private const int MostSetsListed = 60;

    private readonly IntermodalProblem _problem;
    private readonly Solver _solver = Solver.CreateSolver("SCIP");
    private readonly Objective _cost;
    private readonly List<(Variable Count, int Times, CellRange Use)> _uses = [];
    private readonly Dictionary<
        (ScheduledLeg, BoxLoad),
        (Constraint Row, List<(Rig Rig, Variable Count)> Rigs)
    > _legs = [];
    private readonly List<(OrderDemand Order, Way Way, Variable Boxes20, Variable Boxes40, Variable[] Pairs)> _ways =
    [];
    private readonly List<(Haul Hold, Variable Kept)> _holds = [];

    private IntermodalMip(IntermodalProblem problem)
    {
        _problem = problem;
        _cost = _solver.Objective();
        foreach (var demand in problem.Demands)
        {
            if (demand.Hold is { } hold)
            {
                AddHold(hold);
            }
            else
            {
                AddOrder(demand);
            }
        }

        AddCapacities();
        _cost.SetMinimization();
    }

    /// <summary>The plan is null if none was found within the limit.</summary>
    public static (HaulPlan? Plan, double Bound) Solve(IntermodalProblem problem, StopRule stop)
    {
        using var model = new IntermodalMip(problem);
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        var solver = model._solver;
        if (stop.Seconds is { } limit)
        {
            solver.SetTimeLimit((long)Math.Ceiling(limit * 1000));
        }

        // A node of a larger model takes longer, so it gets fewer.
        var nodes = stop.IsTimed ? -1 : 1 + (long)(stop.Work / Math.Max(1, solver.NumVariables()));
        solver.SetSolverSpecificParametersAsString($"limits/totalnodes = {nodes}\nmisc/catchctrlc = FALSE");

        using var interrupt = stop.Cancellation.Register(() => solver.InterruptSolve());
        var status = solver.Solve(parameters);
        return status is Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE
            ? (new HaulPlan(problem, model.Hauls()), model._cost.BestBound())
            : (null, 0);
    }

    public void Dispose() => _solver.Dispose();

    private static int Value(Variable count) => (int)Math.Round(count.SolutionValue());

    private Variable NewInteger(double most, double cost = 0)
    {
        var count = _solver.MakeIntVar(0, most, "");
        _cost.SetCoefficient(count, cost);
        return count;
    }

    private static void Add(Constraint row, Variable variable, double coefficient) =>
        row.SetCoefficient(variable, row.GetCoefficient(variable) + coefficient);

    private void AddHold(Haul hold)
    {
        var kept = NewInteger(1, -hold.Demand.Penalty);
        _cost.SetOffset(_cost.Offset() + hold.Demand.Penalty);
        _holds.Add((hold, kept));
        _uses.AddRange(hold.Uses.Select(use => (kept, 1, use)));
    }

    private void AddOrder(OrderDemand order)
    {
        var section = _problem.Section;
        var most20 = BoxSet.Needed(order, order.Pallets, section.PalletsPer20);
        var most40 = BoxSet.Needed(order, order.Pallets, section.PalletsPer40);
        most20 += Math.Sign(most20);

        // Sums over the ways, less what the order's box set has.
        var all20 = _solver.MakeConstraint(0, 0);
        var all40 = _solver.MakeConstraint(0, 0);
        var allPaired = _solver.MakeConstraint(double.NegativeInfinity, 0);
        var allPairedSecond = _solver.MakeConstraint(double.NegativeInfinity, 0);
        foreach (var way in order.Ways)
        {
            var boxes20 = NewInteger(most20, way.SlotCost(BoxLoad.Twenty));
            var boxes40 = NewInteger(most40, way.SlotCost(BoxLoad.Forty));
            Variable[] pairs = [.. way.Legs.Select(leg => AddLeg(leg, boxes20, boxes40, most20 / 2))];
            _ways.Add((order, way, boxes20, boxes40, pairs));
            _uses.AddRange([(boxes20, 1, way.Slots(BoxLoad.Twenty)), (boxes40, 1, way.Slots(BoxLoad.Forty))]);
            Add(all20, boxes20, 1);
            Add(all40, boxes40, 1);
            Add(allPaired, pairs[0], 1);
            Add(allPairedSecond, pairs[^1], 1);
        }

        if ((most20 + 1.0) * (most40 + 1.0) <= MostSetsListed)
        {
            var one = _solver.MakeConstraint(1, 1);
            foreach (var (boxes20, boxes40, penalty) in Sets(order, most40))
            {
                var chosen = NewInteger(1, penalty);
                Add(one, chosen, 1);
                Add(all20, chosen, -boxes20);
                Add(all40, chosen, -boxes40);
                Add(allPaired, chosen, -(boxes20 / 2));
                Add(allPairedSecond, chosen, -(boxes20 / 2));
            }

            return;
        }

        // Counted from what all the boxes to be had can hold, so that a huge order does not swamp the solver's
        // tolerances.
        var reachable = Math.Min(order.Pallets, section.PalletsIn(most20, most40));
        var total20 = NewInteger(most20);
        var total40 = NewInteger(most40);
        var left = _solver.MakeNumVar(0, reachable, "");
        var cover = _solver.MakeConstraint(reachable, double.PositiveInfinity);
        _cost.SetCoefficient(left, order.Penalty);
        _cost.SetOffset(_cost.Offset() + ((order.Pallets - reachable) * order.Penalty));
        Add(cover, left, 1);
        Add(cover, total20, section.PalletsPer20);
        Add(cover, total40, section.PalletsPer40);
        Add(all20, total20, -1);
        Add(all40, total40, -1);
        Add(allPaired, total20, -0.5);
        Add(allPairedSecond, total20, -0.5);
    }

    private IEnumerable<BoxSet> Sets(OrderDemand order, int most40) =>
        from boxes40 in Enumerable.Range(0, most40 + 1)
        let needed = BoxSet.Needed(
            order,
            BoxSet.Left(order, order.Pallets - _problem.Section.PalletsIn(0, boxes40)),
            _problem.Section.PalletsPer20
        )
        from boxes20 in Enumerable.Range(0, needed + Math.Sign(needed) + 1)
        select new BoxSet(
            boxes20,
            boxes40,
            BoxSet.Left(order, order.Pallets - _problem.Section.PalletsIn(boxes20, boxes40)) * order.Penalty
        );

    /// <summary>
    /// Puts an order's boxes on a leg, which other orders may share. It gives how many of its 20' boxes go in pairs.
    /// </summary>
    private Variable AddLeg(ScheduledLeg leg, Variable boxes20, Variable boxes40, int mostPairs)
    {
        var pairs = NewInteger(mostPairs);
        var within = _solver.MakeConstraint(0, double.PositiveInfinity);
        Add(within, boxes20, 1);
        Add(within, pairs, -2);
        Add(Vehicles(leg, BoxLoad.Forty), boxes40, -1);
        Add(Vehicles(leg, BoxLoad.Twenty), boxes20, -1);
        Add(Vehicles(leg, BoxLoad.Twenty), pairs, 2);
        Add(Vehicles(leg, BoxLoad.TwoTwenties), pairs, -1);
        return pairs;
    }

    private Constraint Vehicles(ScheduledLeg leg, BoxLoad load)
    {
        if (!_legs.TryGetValue((leg, load), out var vehicles))
        {
            _legs[(leg, load)] = vehicles = (_solver.MakeConstraint(0, 0), []);
            foreach (var rig in leg.Rigs[(int)load])
            {
                var count = NewInteger(2.0 * IntermodalSection.MostBoxes, rig.Cost);
                Add(vehicles.Row, count, 1);
                vehicles.Rigs.Add((rig, count));
                _uses.AddRange([(count, 1, rig.PowerUnit), (count, 1, rig.Towed)]);
            }
        }

        return vehicles.Row;
    }

    private void AddCapacities()
    {
        var rows = new Constraint?[_problem.Capacity.Length];
        foreach (var (count, times, use) in _uses)
        {
            for (var cell = use.First; cell < use.End; cell++)
            {
                var row = rows[cell] ??= _solver.MakeConstraint(double.NegativeInfinity, _problem.Capacity[cell]);
                Add(row, count, times);
            }
        }
    }

    /// <summary>Deals the rigs of each leg out to the boxes on it.</summary>
    private List<Haul> Hauls()
    {
        var rigsLeft = _legs.ToDictionary(
            leg => leg.Key,
            leg => new Queue<Rig>(leg.Value.Rigs.SelectMany(rig => Enumerable.Repeat(rig.Rig, Value(rig.Count))))
        );
        List<Haul> hauls = [.. _holds.Where(hold => Value(hold.Kept) > 0).Select(hold => hold.Hold)];
        foreach (var (order, way, boxes20, boxes40, pairsByLeg) in _ways)
        {
            int[] pairs = [.. pairsByLeg.Select(Value)];
            BoxLoad[] loads =
            [
                .. Enumerable.Repeat(BoxLoad.TwoTwenties, pairs.Max()),
                .. Enumerable.Repeat(BoxLoad.Twenty, Value(boxes20) - (2 * pairs.Max())),
                .. Enumerable.Repeat(BoxLoad.Forty, Value(boxes40)),
            ];
            foreach (var (index, load) in loads.Index())
            {
                var rigSet = default(RigSet);
                foreach (var (place, leg) in way.Legs.Index())
                {
                    var isSplit = load == BoxLoad.TwoTwenties && index >= pairs[place];
                    rigSet[2 * place] = rigsLeft[(leg, isSplit ? BoxLoad.Twenty : load)].Dequeue();
                    rigSet[(2 * place) + 1] = isSplit ? rigsLeft[(leg, BoxLoad.Twenty)].Dequeue() : null;
                }

                hauls.Add(_problem.HaulOf(order, load, way, rigSet));
            }
        }

        return hauls;
    }
}
