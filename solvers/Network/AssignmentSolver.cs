using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// The entry to traffic assignment: assigns every demand of a loaded network by the scenario's method, and applies the
/// observations. The stop rule's work is the iterations of one assignment. Nothing is random, so there is no seed.
/// </summary>
internal sealed class AssignmentSolver
{
    private readonly RoadNetwork _roads;
    private readonly AssignmentSettings _settings;
    private readonly bool _calibrates;
    private readonly StopRule _stopRule;
    private readonly Workers _workers;

    private AssignmentSolver(TravelSettings travel, StopRule stopRule, int threads)
    {
        _roads = travel.Roads!;
        _settings = travel.Assignment ?? AssignmentSettings.Default;
        _calibrates = travel.Monitoring == Monitoring.Calibrate;
        _stopRule = stopRule;
        _workers = new Workers(threads, stopRule.Cancellation);
    }

    /// <summary>The scenario's limit on iterations. An assignment ends sooner once it reaches its gap.</summary>
    public static StopRule UsualStopRule(TravelSettings travel, CancellationToken cancellation = default) =>
        StopRule.AfterWork((travel.Assignment ?? AssignmentSettings.Default).MaxIterations, cancellation);

    public static NetworkResult Solve(TravelSettings travel, StopRule stopRule, int threads = 1) =>
        new AssignmentSolver(travel, stopRule, threads).AssignAndCalibrate();

    /// <summary>
    /// Assigns again under the calibration of an earlier result, with fixed flows in car equivalents an hour: for each
    /// demand, in the order of <see cref="NetworkResult.AllTraffic"/>, one for each link. The trucks' journeys are not
    /// kept.
    /// </summary>
    public static NetworkResult SolveAgain(
        TravelSettings travel,
        NetworkResult earlier,
        IReadOnlyList<double[]> extraFlows,
        StopRule stopRule,
        int threads = 1
    ) => new AssignmentSolver(travel, stopRule, threads).AssignAll(earlier, extraFlows);

    private NetworkResult AssignAndCalibrate()
    {
        var blank = Gather([.. _roads.Demands.Select(_ => new Traffic())], null);
        var modelled = AssignAll(blank);
        if (!_calibrates || _roads.Demands.All(demand => demand.Observations.Length == 0))
        {
            return modelled;
        }

        var (estimate, iterations) = new ReverseAssignment(_roads, _stopRule, _workers).Solve();
        var traffic = modelled.AllTraffic.Select(
            (before, demand) => before with { DemandFactors = estimate.DemandFactors(demand) }
        );
        return AssignAll(Gather([.. traffic], estimate.Calibration(iterations)));
    }

    /// <summary>Assigns each demand under the calibration that <paramref name="earlier"/> holds.</summary>
    private NetworkResult AssignAll(NetworkResult earlier, IReadOnlyList<double[]>? extraFlows = null)
    {
        var roads = _roads.With(earlier.Calibration);
        var traffic = new List<Traffic>();
        foreach (var (demand, before) in earlier.AllTraffic.Index())
        {
            var problem = new AssignmentProblem(roads, earlier.TripsOf(roads, demand), extraFlows?[demand]);
            var after = Assign(problem, _roads.Demands[demand]);
            traffic.Add(
                after with
                {
                    FitBefore = before.FitBefore ?? after.FitBefore,
                    DemandFactors = before.DemandFactors,
                }
            );
        }

        return Gather([.. traffic], earlier.Calibration);
    }

    private static NetworkResult Gather(Traffic[] traffic, Calibration? calibration) =>
        new(traffic[0]) { Periods = traffic[1..], Calibration = calibration };

    private Traffic Assign(AssignmentProblem problem, RoadDemand demand)
    {
        var isLogit = _settings.Method != AssignmentMethod.Equilibrium;
        var equilibrium = new UserEquilibrium(problem, _workers);
        if (isLogit)
        {
            // The logit methods start from this equilibrium, and take their efficient paths from its costs.
            equilibrium.Solve(
                AssignmentSettings.ReferenceGap,
                StopRule.AfterWork(AssignmentSettings.Default.MaxIterations)
            );
        }
        else
        {
            equilibrium.Solve(_settings.TargetGap, _stopRule);
        }

        var loads = equilibrium.Loads;
        double[]? equilibriumFlows = isLogit ? [.. loads.Flows] : null;
        var traffic = _settings.Method switch
        {
            AssignmentMethod.Stochastic => LogitAssignment.Average(Loading(), loads, _settings.TargetGap, _stopRule),
            AssignmentMethod.DayToDay => LogitAssignment.DayToDay(Loading(), loads, _settings),
            _ => new Traffic { Gap = equilibrium.Gap, Iterations = equilibrium.Iterations },
        };
        var links = Links(problem, loads, equilibriumFlows);
        var monitored = WithSharedDelays(_calibrates ? links : Override(links, demand.Observations, loads));
        return traffic with
        {
            Period = demand.Period,
            Converged =
                traffic.Gap <= _settings.TargetGap && (!isLogit || equilibrium.Gap <= AssignmentSettings.ReferenceGap),
            Objective = loads.Objective(),
            VehicleMinutes = monitored.Sum(link => link.Flow * link.Minutes),
            FitBefore = demand.Observations.Length > 0 ? ObservationFit.Of(demand.Observations, links) : null,
            FitAfter = demand.Observations.Length > 0 ? ObservationFit.Of(demand.Observations, monitored) : null,
            Unreachable = Unreachable(problem.Trips, equilibrium),
            Links = monitored,
        };

        LogitLoading Loading() => new(problem, equilibriumFlows!, _settings.Dispersion, _workers);
    }

    private LinkTraffic[] Links(AssignmentProblem problem, LinkLoads loads, double[]? equilibriumFlows)
    {
        var links = new LinkTraffic[_roads.Links.Length];
        foreach (var (link, road) in _roads.Links.Index())
        {
            var from = _roads.Nodes[road.From].Id;
            var to = _roads.Nodes[road.To].Id;
            links[link] = new LinkTraffic(road.Id, from, to, loads.Flows[link], loads.Minutes(link))
            {
                ExtraFlow = problem.ExtraFlows?[link] ?? 0,
                EquilibriumFlow = equilibriumFlows?[link],
            };
        }

        return links;
    }

    /// <summary>A measured time holds as it is; a count without one gives the time at that flow.</summary>
    private static LinkTraffic[] Override(LinkTraffic[] modelled, LinkObservation[] observations, LinkLoads loads)
    {
        LinkTraffic[] links = [.. modelled];
        foreach (var (link, flow, minutes) in observations)
        {
            links[link] = links[link] with { Minutes = minutes ?? loads.MinutesAtTotal(link, flow!.Value) };
        }

        return links;
    }

    private LinkTraffic[] WithSharedDelays(LinkTraffic[] links) =>
        _roads.Layers is null
            ? links
            :
            [
                .. links.Select(
                    (link, at) => link with { Minutes = _roads.SharedMinutes(at, one => links[one].Minutes) }
                ),
            ];

    private UnreachableTrips[] Unreachable(TripTable trips, UserEquilibrium equilibrium) =>
        [
            .. equilibrium
                .PairsWithoutPath.Where(pair => trips.Trips[pair] > 0)
                .Select(pair => _roads.Unreachable(trips, pair)),
        ];
}
