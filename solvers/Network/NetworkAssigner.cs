using FreightMarket.Model.Network;
using FreightMarket.Model.Travel;

namespace FreightMarket.Solvers.Network;

/// <summary>Assigns every demand of a loaded network by the scenario's method, and applies the observations.</summary>
internal sealed class NetworkAssigner(TravelSettings travel, Workers workers)
{
    private readonly RoadNetwork _roads = travel.Roads!;
    private readonly AssignmentSettings _settings = travel.Assignment ?? AssignmentSettings.Default;

    private bool Calibrates => travel.Monitoring == Monitoring.Calibrate;

    public NetworkResult Assign()
    {
        var blank = Gather([.. _roads.Demands.Select(_ => new Traffic())], null);
        var modelled = Reassign(blank);
        if (!Calibrates || _roads.Demands.All(demand => demand.Observations.Length == 0))
        {
            return modelled;
        }

        var (estimate, iterations) = new ReverseAssignment(_roads, _settings, workers).Solve();
        var traffic = modelled.AllTraffic.Select(
            (before, demand) => before with { DemandFactors = estimate.DemandFactors(demand) }
        );
        return Reassign(Gather([.. traffic], estimate.Calibration(iterations)));
    }

    /// <summary>
    /// Assigns again under the calibration of an earlier result, with fixed flows in car equivalents an hour: for each
    /// demand, in the order of <see cref="NetworkResult.AllTraffic"/>, one for each link. The trucks' journeys are not
    /// kept.
    /// </summary>
    public NetworkResult Reassign(NetworkResult earlier, IReadOnlyList<double[]>? extraFlows = null)
    {
        var roads = _roads.With(earlier.Calibration);
        var traffic = earlier.AllTraffic.Select(
            (before, demand) =>
            {
                var after = Assign(
                    new AssignmentProblem(roads, earlier.TripsOf(roads, demand), extraFlows?[demand]),
                    _roads.Demands[demand]
                );
                return after with
                {
                    FitBefore = before.FitBefore ?? after.FitBefore,
                    DemandFactors = before.DemandFactors,
                };
            }
        );
        return Gather([.. traffic], earlier.Calibration);
    }

    private static NetworkResult Gather(Traffic[] traffic, Calibration? calibration) =>
        new(traffic[0]) { Periods = traffic[1..], Calibration = calibration };

    private Traffic Assign(AssignmentProblem problem, RoadDemand demand)
    {
        var isLogit = _settings.Method != AssignmentMethod.Equilibrium;
        var equilibrium = isLogit
            ? new UserEquilibrium(problem, workers).Solve(
                AssignmentSettings.ReferenceGap,
                AssignmentSettings.Default.MaxIterations
            )
            : new UserEquilibrium(problem, workers).Solve(_settings.TargetGap, _settings.MaxIterations);
        var loads = equilibrium.Loads;
        double[]? equilibriumFlows = isLogit ? [.. loads.Flows] : null;
        var traffic = _settings.Method switch
        {
            AssignmentMethod.Stochastic => LogitAssignment.Average(Loading(), loads, _settings),
            AssignmentMethod.DayToDay => LogitAssignment.DayToDay(Loading(), loads, _settings),
            _ => new Traffic { Gap = equilibrium.Gap, Iterations = equilibrium.Iterations },
        };
        var links = Links(problem, loads, equilibriumFlows);
        var monitored = Calibrates ? links : Override(links, demand.Observations, loads);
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

        LogitLoading Loading() => new(problem, equilibriumFlows!, _settings.Dispersion, workers);
    }

    private LinkTraffic[] Links(AssignmentProblem problem, LinkLoads loads, double[]? equilibriumFlows) =>
        [
            .. _roads.Links.Select(
                (road, link) =>
                    new LinkTraffic(
                        road.Id,
                        _roads.Nodes[road.From].Id,
                        _roads.Nodes[road.To].Id,
                        loads.Flows[link],
                        loads.Minutes(link)
                    )
                    {
                        ExtraFlow = problem.ExtraFlows?[link] ?? 0,
                        EquilibriumFlow = equilibriumFlows?[link],
                    }
            ),
        ];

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

    private UnreachableTrips[] Unreachable(TripTable trips, UserEquilibrium equilibrium) =>
        [
            .. equilibrium
                .PairsWithoutPath.Where(pair => trips.Trips[pair] > 0)
                .Select(pair => _roads.Unreachable(trips, pair)),
        ];
}
