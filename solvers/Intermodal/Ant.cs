using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// A departure event: an order can leave on one of its ways. <paramref name="Later"/> is what its later ways cost at
/// least.
/// </summary>
internal sealed record DepartureStage(OrderDemand Order, Way Way, LoadCosts Later);

/// <summary>Builds plans stage by stage, in the order of time, choosing a set of boxes at each departure.</summary>
internal sealed class Ant(
    IntermodalProblem problem,
    ColonySettings settings,
    Dispatcher dispatcher,
    PheromoneTrails trails,
    Rng rng,
    WorkCounter work
)
{
    /// <summary>
    /// A set that looks dearer than the best by this share of a typical haul has lost half of the visibility that it
    /// can lose.
    /// </summary>
    private const double VisibilityScale = 0.03;

    /// <summary>
    /// Even a set that leaves pallets behind stays this visible, so that a full trail outweighs any estimate. Otherwise
    /// an ant could never follow a plan in which one order makes way for another.
    /// </summary>
    private const double LeastVisibility = 0.2;

    /// <summary>For each box size, only about this many of the lowest and of the highest counts are offered.</summary>
    private const int CountsAtEachEnd = 4;

    private readonly DepartureStage[] _stages =
    [
        .. problem.Orders.SelectMany(StagesOf).OrderBy(stage => stage.Way.Legs[0].Start),
    ];
    private readonly List<(TrailComponent Component, double Weight)> _choices = [];

    /// <summary>The plan starts with the rivals' holds in it.</summary>
    public HaulPlan Build()
    {
        var plan = new HaulPlan(problem, problem.RivalHolds);
        dispatcher.Foresight = 1;
        dispatcher.Noise = 0;
        for (var index = 0; index < _stages.Length; index++)
        {
            if (plan.Left(_stages[index].Order) > 0)
            {
                Decide(plan, index);
                plan.Commit();
            }
        }

        // An order that waited for a later way and found it full goes back for what is left.
        dispatcher.Foresight = 0;
        foreach (var order in problem.Orders)
        {
            dispatcher.Fill(plan, order);
        }

        plan.Commit();
        return plan;
    }

    /// <summary>The choices that lead to a plan.</summary>
    public HashSet<TrailComponent> PathOf(HaulPlan plan)
    {
        work.Add(_stages.Length * 10L);
        return
        [
            .. from stage in _stages.Index()
            let hauls = plan.Of(stage.Item.Order).FindAll(haul => haul.Way == stage.Item.Way)
            let boxes40 = hauls.Count(haul => haul.Load == BoxLoad.Forty)
            select new TrailComponent(stage.Index, hauls.Sum(haul => Way.Boxes(haul.Load)) - boxes40, boxes40),
        ];
    }

    private static IEnumerable<DepartureStage> StagesOf(OrderDemand order)
    {
        List<DepartureStage> stages = [];
        var later = LoadCosts.None;
        foreach (var way in order.Ways.OrderByDescending(way => way.Legs[0].Start))
        {
            stages.Add(new DepartureStage(order, way, later));
            later = later.Least(LoadCosts.Of(way.LeastPricedCost));
        }

        return Enumerable.Reverse(stages);
    }

    private static int NextCount(int count, int most) =>
        count == CountsAtEachEnd ? Math.Max(CountsAtEachEnd + 1, most - CountsAtEachEnd) : count + 1;

    // The empty set is always a choice, and always feasible.
    private void Decide(HaulPlan plan, int index)
    {
        Offer(plan, index);
        for (var choice = Choose(); !Configure(plan, _stages[index], _choices[choice].Component); choice = Choose())
        {
            plan.Undo();
            _choices.RemoveAt(choice);
        }
    }

    private void Offer(HaulPlan plan, int index)
    {
        var (order, way, later) = _stages[index];
        var section = problem.Section;
        double Score(BoxLoad load) => dispatcher.On(way, load, plan.Free).Score;
        int Most(BoxLoad size, double pallets) =>
            Math.Min(
                BoxSet.Needed(order, pallets, problem.PalletsIn(size)),
                way.Train is null ? int.MaxValue : plan.Free[way.Slots(size).First]
            );

        var here = new LoadCosts(Score(BoxLoad.Forty), Score(BoxLoad.Twenty), Score(BoxLoad.TwoTwenties));
        var pallets = plan.Left(order);
        var least = double.PositiveInfinity;
        _choices.Clear();
        var most40 = Most(BoxLoad.Forty, pallets);
        for (var boxes40 = 0; boxes40 <= most40; boxes40 = NextCount(boxes40, most40))
        {
            var most20 = Most(BoxLoad.Twenty, pallets - section.PalletsIn(0, boxes40));
            for (var boxes20 = 0; boxes20 <= most20; boxes20 = NextCount(boxes20, most20))
            {
                var left = BoxSet.Left(order, pallets - section.PalletsIn(boxes20, boxes40));
                var estimate = here.Of(boxes20, boxes40) + BoxSet.Cheapest(section, order, left, later).Cost;
                if (double.IsFinite(estimate))
                {
                    _choices.Add((new TrailComponent(index, boxes20, boxes40), estimate));
                    least = Math.Min(least, estimate);
                }

                work.Add(10);
            }
        }

        for (var choice = 0; choice < _choices.Count; choice++)
        {
            var (component, estimate) = _choices[choice];
            var excess = (estimate - least) / (VisibilityScale * problem.TypicalCost);
            var visibility = LeastVisibility + ((1 - LeastVisibility) / (1 + excess));
            var scent = Math.Pow(trails[component], settings.PheromoneWeight);
            _choices[choice] = (component, scent * Math.Pow(visibility, settings.VisibilityWeight));
        }
    }

    /// <summary>Exploitation takes the heaviest choice; exploration draws one in proportion to its weight.</summary>
    private int Choose()
    {
        if (rng.Chance(settings.Exploitation))
        {
            return _choices.Index().MaxBy(choice => choice.Item.Weight).Index;
        }

        var draw = rng.NextDouble() * _choices.Sum(choice => choice.Weight);
        var index = 0;
        while (index < _choices.Count - 1 && (draw -= _choices[index].Weight) > 0)
        {
            index++;
        }

        return index;
    }

    /// <summary>Finds vehicles for all the boxes on both legs, or says that there are too few.</summary>
    private bool Configure(HaulPlan plan, DepartureStage stage, TrailComponent boxes)
    {
        var boxes20 = boxes.Boxes20;
        var boxes40 = boxes.Boxes40;
        while (boxes20 + boxes40 > 0)
        {
            var load = boxes40 > 0 ? BoxLoad.Forty : BoxLoad.Twenty;
            var option = dispatcher.On(stage.Way, load, plan.Free);
            if (boxes40 == 0 && boxes20 > 1)
            {
                var pair = dispatcher.On(stage.Way, BoxLoad.TwoTwenties, plan.Free);
                if (pair.Score < 2 * option.Score)
                {
                    load = BoxLoad.TwoTwenties;
                    option = pair;
                }
            }

            if (option.Way is null)
            {
                return false;
            }

            plan.Add(problem.HaulOf(stage.Order, load, option.Way, option.RigSet));
            if (load == BoxLoad.Forty)
            {
                boxes40--;
            }
            else
            {
                boxes20 -= Way.Boxes(load);
            }
        }

        return true;
    }
}
