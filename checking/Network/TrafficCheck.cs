using FreightMarket.Model.Network;
using FreightMarket.Roads.Paths;

namespace FreightMarket.Checking.Network;

/// <summary>
/// Verifies one demand's traffic from its flows. <paramref name="roads"/> and <paramref name="trips"/> are as
/// calibrated.
/// </summary>
internal sealed class TrafficCheck(
    TravelSettings travel,
    RoadNetwork roads,
    RoadDemand demand,
    TripTable trips,
    Verdict verdict
)
{
    /// <summary>Room for the rounding in sums over a whole network.</summary>
    private const double GapSlack = 1e-11;

    private const double LogitGapSlack = 1e-7;

    private readonly AssignmentSettings _settings = travel.Assignment ?? AssignmentSettings.Default;
    private readonly string _when = demand.Period is null ? "" : $"in period {demand.Period}, ";

    public void Check(Traffic traffic)
    {
        var isLogit = _settings.Method != AssignmentMethod.Equilibrium;
        var paths = Measure(traffic, link => isLogit ? link.EquilibriumFlow!.Value : link.Flow);
        CheckUnreachable(traffic, paths.Unreachable);
        CheckBalance(traffic, link => link.Flow, paths.Unreachable);
        CheckTimes(traffic);
        CheckFigures(traffic);
        if (!isLogit)
        {
            CheckGap(traffic, paths.Gap, GapSlack);
            return;
        }

        CheckBalance(traffic, link => link.EquilibriumFlow!.Value, paths.Unreachable);
        CheckGap(traffic, LogitCheck.Gap(roads, trips, traffic.Links, _settings.Dispersion), LogitGapSlack);
        if (traffic.Converged && !(Math.Abs(paths.Gap) <= AssignmentSettings.ReferenceGap + GapSlack))
        {
            Break("network.gap", $"the equilibrium flows, which fix the efficient paths, have a gap of {paths.Gap:G3}");
        }
    }

    /// <summary>The relative gap, and the pairs that have no path.</summary>
    private (double Gap, HashSet<int> Unreachable) Measure(Traffic traffic, Func<LinkTraffic, double> flowOf)
    {
        double[] costs =
        [
            .. roads.Links.Zip(traffic.Links, (road, link) =>
                road.MinutesAt(flowOf(link) + link.ExtraFlow) + road.FixedCost
            ),
        ];
        var graph = new RoadGraph(roads);
        var unreachable = new HashSet<int>();
        var least = 0.0;
        foreach (var (origin, start, end) in trips.ByOrigin())
        {
            var tree = new PathTree(graph, origin, costs);
            var pairs = Enumerable.Range(start, end - start).ToLookup(pair => tree.Reaches(trips.Destinations[pair]));
            least += pairs[true].Sum(pair => trips.Trips[pair] * tree.Costs[trips.Destinations[pair]]);
            unreachable.UnionWith(pairs[false].Where(pair => trips.Trips[pair] > 0));
        }

        var total = traffic.Links.Zip(costs, (link, cost) => flowOf(link) * cost).Sum();
        return (total == least ? 0 : (total / least) - 1, unreachable);
    }

    private void CheckGap(Traffic traffic, double gap, double slack)
    {
        if (gap < -slack)
        {
            Break("network.gap", "the flows cost less than the shortest paths, so they do not carry the trips");
        }
        else if (traffic.Gap is { } given && !(Math.Abs(given - gap) <= slack + (1e-6 * gap)))
        {
            Break("network.gap", $"the gap is given as {given:G6}, but is {gap:G6}");
        }
        else if (gap <= _settings.TargetGap + slack)
        {
            verdict.Note($"network: {_when}the gap is {Math.Max(gap, 0):G2}, recomputed from the flows");
        }
        else if (traffic.Converged)
        {
            Break(
                "network.gap",
                $"the assignment claims to have converged, but its gap is {gap:G3}, over {_settings.TargetGap:G3}"
            );
        }
        else
        {
            verdict.Note(
                $"network: {_when}the assignment stopped at a gap of {gap:G2}, short of {_settings.TargetGap:G2}"
            );
        }
    }

    private void CheckUnreachable(Traffic traffic, HashSet<int> unreachable)
    {
        var pairs = unreachable.Select(pair =>
            (roads.Nodes[trips.Origins[pair]].Id, roads.Nodes[trips.Destinations[pair]].Id)
        );
        if (!pairs.ToHashSet().SetEquals(traffic.Unreachable.Select(pair => (pair.From, pair.To))))
        {
            Break(
                "network.unreachable",
                $"{unreachable.Count} pairs have trips and no path, but the {traffic.Unreachable.Count} listed differ"
            );
            return;
        }

        var listed = traffic.Unreachable.Sum(pair => pair.Trips);
        var actual = unreachable.Order().Sum(pair => trips.Trips[pair]);
        verdict.Match("network.unreachable", $"{_when}the number of trips without a path", listed, actual);
    }

    /// <summary>
    /// What enters a node is what ends there plus what passes, and so is what leaves it with what starts there.
    /// </summary>
    private void CheckBalance(Traffic traffic, Func<LinkTraffic, double> flowOf, HashSet<int> unreachable)
    {
        var passingIn = new double[roads.Nodes.Length];
        var passingOut = new double[roads.Nodes.Length];
        foreach (var (road, link) in roads.Links.Zip(traffic.Links))
        {
            passingIn[road.To] += flowOf(link);
            passingOut[road.From] += flowOf(link);
        }

        var slack = Limits.Slack + (1e-9 * trips.Trips.Sum());
        foreach (var pair in Enumerable.Range(0, trips.Count).Where(pair => !unreachable.Contains(pair)))
        {
            passingIn[trips.Destinations[pair]] -= trips.Trips[pair];
            passingOut[trips.Origins[pair]] -= trips.Trips[pair];
        }

        foreach (var (node, entering, leaving) in roads.Nodes.Zip(passingIn, passingOut))
        {
            if (Math.Abs(entering - leaving) > slack || entering < -slack || (!node.Through && entering > slack))
            {
                var rule = node.Through ? "" : ", though no path may pass it";
                Break(
                    "network.balance",
                    $"beyond its own trips, {entering:0.####} enter node {node.Id} and {leaving:0.####} leave{rule}"
                );
                return;
            }
        }
    }

    private void CheckTimes(Traffic traffic)
    {
        double[] minutes =
        [
            .. roads.Links.Zip(traffic.Links, (road, link) => road.MinutesAt(link.Flow + link.ExtraFlow)),
        ];
        foreach (var seen in travel.Monitoring == Monitoring.Calibrate ? [] : demand.Observations)
        {
            minutes[seen.Link] = seen.Minutes ?? roads.Links[seen.Link].MinutesAt(seen.Flow!.Value);
        }

        foreach (
            var (link, actual) in traffic.Links.Select(
                (link, at) => (link, roads.SharedMinutes(at, one => minutes[one]))
            )
        )
        {
            if (!(Math.Abs(link.Minutes - actual) <= 1e-9 * (1 + actual)))
            {
                Break("network.times", $"link {link.Id} is given {link.Minutes:G10} minutes, but takes {actual:G10}");
                return;
            }
        }
    }

    private void CheckFigures(Traffic traffic)
    {
        var objective = roads.Links.Zip(traffic.Links, (road, link) =>
            road.CostIntegral(link.Flow + link.ExtraFlow) - road.CostIntegral(link.ExtraFlow)
        );
        verdict.MatchIfGiven("network.objective", $"{_when}the objective", traffic.Objective, objective.Sum());
        var vehicleMinutes = traffic.Links.Sum(link => link.Flow * link.Minutes);
        verdict.MatchIfGiven("network.objective", $"{_when}vehicleMinutes", traffic.VehicleMinutes, vehicleMinutes);

        var fit = ObservationFit.Of(demand.Observations, traffic.Links);
        verdict.MatchIfGiven("network.fit", $"{_when}flowRmse", traffic.FitAfter?.FlowRmse, fit.FlowRmse);
        verdict.MatchIfGiven("network.fit", $"{_when}meanGeh", traffic.FitAfter?.MeanGeh, fit.MeanGeh);
        verdict.MatchIfGiven(
            "network.fit",
            $"{_when}shareGehUnder5",
            traffic.FitAfter?.ShareGehUnder5,
            fit.ShareGehUnder5
        );
        verdict.MatchIfGiven("network.fit", $"{_when}minutesRmse", traffic.FitAfter?.MinutesRmse, fit.MinutesRmse);
    }

    private void Break(string rule, string message) => verdict.Break(rule, _when + message);
}
