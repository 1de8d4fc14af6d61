using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// Finds the trips and cost-flow parameters whose equilibrium best meets the observations and strays least from the
/// scenario: generalised least squares, by Gauss-Newton steps through the equilibrium's sensitivity.
/// </summary>
internal sealed class ReverseAssignment(RoadNetwork roads, StopRule stopRule, Workers workers)
{
    private const int MostIterations = 30;
    private const int MostHalvings = 6;
    private const double LeastGain = 1e-3;
    private const double StepTolerance = 1e-3;
    private const int MostSolverSteps = 60;

    public (CalibrationEstimate Estimate, int Iterations) Solve()
    {
        var current = Evaluate(CalibrationEstimate.Prior(roads));
        var iterations = 0;
        var gain = 1.0;
        while (gain > LeastGain && iterations < MostIterations && Improve(current) is { } better)
        {
            gain = 1 - (better.Misfit / current.Misfit);
            current = better;
            iterations++;
        }

        return (current.Estimate, iterations);
    }

    /// <summary>One Gauss-Newton step, halved until it lowers the misfit; null if it never does.</summary>
    private Trial? Improve(Trial current)
    {
        // The unknowns, plus the gradient of a weighted sum of each demand's errors.
        double[] WithGradients(double[] unknowns, Func<ObservedDemand, double[]> weightsOf)
        {
            double[] sum = [.. unknowns];
            foreach (var demand in current.Demands)
            {
                demand.AddGradient(sum, weightsOf(demand));
            }

            return sum;
        }

        var gradient = WithGradients(current.Estimate.Values, demand => demand.Errors);
        var ascent = Vectors.Solve(
            step => WithGradients(step, demand => demand.ErrorChanges(step)),
            gradient,
            StepTolerance,
            MostSolverSteps
        );

        // Costs are far from linear in the power, so no step moves their parameters by more than a standard deviation.
        var longest = 1 / Math.Max(1, Math.Max(Math.Abs(ascent[0]), Math.Abs(ascent[1])));
        return Enumerable
            .Range(0, ascent.All(double.IsFinite) ? MostHalvings : 0)
            .Select(halvings => Evaluate(current.Estimate.Moved(-Math.ScaleB(longest, -halvings), ascent)))
            .FirstOrDefault(trial => trial.Misfit < current.Misfit);
    }

    private Trial Evaluate(CalibrationEstimate estimate)
    {
        ObservedDemand[] demands =
        [
            .. Enumerable
                .Range(0, roads.Demands.Length)
                .Where(demand => roads.Demands[demand].Observations.Length > 0)
                .Select(demand => new ObservedDemand(roads, demand, estimate, stopRule, workers)),
        ];
        var misfit =
            Vectors.Dot(estimate.Values, estimate.Values)
            + demands.Sum(demand => Vectors.Dot(demand.Errors, demand.Errors));
        return new Trial(estimate, demands, misfit);
    }

    private sealed record Trial(CalibrationEstimate Estimate, ObservedDemand[] Demands, double Misfit);
}
