using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// One demand at one estimate of reverse assignment: how far its equilibrium is from the observations, in standard
/// deviations, and how that changes with the estimate.
/// </summary>
internal sealed class ObservedDemand
{
    // A time is trusted to 5%.
    private const double MinutesDeviationShare = 0.05;
    private const double LeastMinutesDeviation = 0.01;

    private const double Gap = 1e-9;

    private readonly CalibrationEstimate _estimate;
    private readonly int _demand;
    private readonly AssignmentProblem _problem;
    private readonly LinkLoads _loads;
    private readonly Lazy<Sensitivity> _sensitivity;
    private readonly (double ByB, double ByPower)[] _costGradients;
    private readonly Reading[] _readings;

    public ObservedDemand(
        RoadNetwork roads,
        int demand,
        CalibrationEstimate estimate,
        StopRule stopRule,
        Workers workers
    )
    {
        _estimate = estimate;
        _demand = demand;
        _problem = new(
            roads.With(estimate.Calibration(0)),
            roads.TripsOf(demand).Scaled(estimate.DemandFactors(demand))
        );
        var equilibrium = new UserEquilibrium(_problem, workers).Solve(Gap, stopRule);
        _loads = equilibrium.Loads;
        _sensitivity = new(() => new Sensitivity(_problem, equilibrium, workers.Cancellation));
        _costGradients = [.. _loads.Flows.Select((flow, link) => CostGradient(link, flow))];
        _readings = [.. roads.Demands[demand].Observations.SelectMany(Readings)];
        Errors = Array.ConvertAll(_readings, reading => reading.Error);
    }

    public double[] Errors { get; }

    /// <summary>How the errors change with a small step of the estimate.</summary>
    public double[] ErrorChanges(double[] step)
    {
        var (b, power) = CalibrationEstimate.CostExponents(step);
        var tripChanges = Vectors.Times(_problem.Trips.Trips, _estimate.DemandExponents(step, _demand));
        var costChanges = Array.ConvertAll(_costGradients, cost => (cost.ByB * b) + (cost.ByPower * power));
        var flows = _sensitivity.Value.FlowChanges(tripChanges, costChanges);
        return Array.ConvertAll(_readings, reading =>
            (reading.ByFlow * flows[reading.Link]) + (reading.ByB * b) + (reading.ByPower * power)
        );
    }

    /// <summary>
    /// Adds the gradient of a weighted sum of the errors: the transpose of <see cref="ErrorChanges"/>.
    /// </summary>
    public double[] AddGradient(double[] gradient, double[] errorWeights)
    {
        var flowWeights = new double[_loads.Count];
        var b = 0.0;
        var power = 0.0;
        foreach (var (reading, weight) in _readings.Zip(errorWeights))
        {
            flowWeights[reading.Link] += weight * reading.ByFlow;
            b += weight * reading.ByB;
            power += weight * reading.ByPower;
        }

        var (byTrips, byCosts) = _sensitivity.Value.Gradients(flowWeights);
        foreach (var (cost, weight) in _costGradients.Zip(byCosts))
        {
            b += weight * cost.ByB;
            power += weight * cost.ByPower;
        }

        return _estimate.AddGradient(gradient, _demand, b, power, Vectors.Times(_problem.Trips.Trips, byTrips));
    }

    private IEnumerable<Reading> Readings(LinkObservation seen)
    {
        var link = seen.Link;
        if (seen.Flow is { } count)
        {
            // Counts vary as Poisson arrivals do, which makes this error nearly the GEH.
            var weight = 1 / Math.Sqrt(Math.Max(count, 1));
            yield return new Reading(link, weight * (_loads.Flows[link] - count), weight, 0, 0);
        }

        if (seen.Minutes is { } minutes)
        {
            // With a count beside it, a time speaks of the cost function alone, whatever the demand.
            var flow = seen.Flow ?? _loads.Flows[link];
            var slope = seen.Flow is null ? _loads.Slopes[link] : 0;
            var weight = 1 / ((MinutesDeviationShare * minutes) + LeastMinutesDeviation);
            var (byB, byPower) = CostGradient(link, flow);
            yield return new Reading(
                link,
                weight * (_loads.MinutesAtTotal(link, flow) - minutes),
                weight * slope,
                weight * byB,
                weight * byPower
            );
        }
    }

    /// <summary>By the logarithms of B and of the power.</summary>
    private (double ByB, double ByPower) CostGradient(int link, double flow)
    {
        var road = _problem.Roads.Links[link];
        var delay = _loads.DelayAtTotal(link, flow);
        return delay > 0 ? (delay, delay * road.Power * Math.Log(flow / road.Capacity)) : (0, 0);
    }

    private readonly record struct Reading(int Link, double Error, double ByFlow, double ByB, double ByPower);
}
