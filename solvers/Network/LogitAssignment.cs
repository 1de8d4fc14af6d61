using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>
/// The two methods in which drivers perceive costs with an error. Both leave their flows in the loads that they are
/// given.
/// </summary>
internal static class LogitAssignment
{
    /// <summary>
    /// Each time that the gap has not reached a new low for this many iterations, the largest weight is halved.
    /// </summary>
    private const int Patience = 25;

    /// <summary>
    /// Stochastic user equilibrium by successive averages, from the flows in <paramref name="loads"/>. The weight of
    /// each new loading follows from how the last one answered (Barzilai and Borwein's rule), since weights of 1/n take
    /// very long.
    /// </summary>
    public static Traffic Average(LogitLoading loading, LinkLoads loads, double targetGap, StopRule stopRule)
    {
        var weight = 0.5;
        var mostWeight = 1.0;
        var bestGap = double.MaxValue;
        var sinceBest = 0;
        double[]? lastPull = null;
        for (var iteration = 0; ; iteration++)
        {
            var chosen = loading.FlowsAt(loads.Costs);
            var gap = LogitLoading.Distance(loads.Flows, chosen);
            if (gap <= targetGap || stopRule.IsReached(iteration))
            {
                return new Traffic { Gap = gap, Iterations = iteration };
            }

            if (gap < bestGap)
            {
                bestGap = gap;
                sinceBest = 0;
                mostWeight = Math.Min(1, 2 * mostWeight);
            }
            else if (++sinceBest % Patience == 0)
            {
                mostWeight /= 2;
            }

            // The pull is how far the drivers' choices lie from the present flows.
            var pull = Vectors.Add([.. chosen], -1, loads.Flows);
            weight = Math.Min(mostWeight, lastPull is null ? weight : NextWeight(weight, lastPull, pull, loads.Slopes));
            loads.SetAll(Vectors.Blend(loads.Flows, chosen, weight));
            lastPull = pull;
        }
    }

    /// <summary>
    /// Cantarella and Cascetta's process: drivers forecast costs from the days that they saw, and some choose anew each
    /// day. On the first day, all expect empty roads.
    /// </summary>
    public static Traffic DayToDay(LogitLoading loading, LinkLoads loads, AssignmentSettings settings)
    {
        loads.SetAll(new double[loads.Count]);
        var forecast = loads.Costs;
        var days = new List<TrafficDay>();
        for (var day = 1; day <= settings.Days; day++)
        {
            forecast = Vectors.Blend(forecast, loads.Costs, settings.LearningRate);
            var flows = Vectors.Blend(loads.Flows, loading.FlowsAt(forecast), day == 1 ? 1 : settings.SwitchingShare);
            var change = LogitLoading.Distance(flows, loads.Flows);
            loads.SetAll(flows);
            days.Add(new TrafficDay(day, loads.VehicleMinutes(), change));
        }

        return new Traffic
        {
            Gap = LogitLoading.Distance(loads.Flows, loading.FlowsAt(loads.Costs)),
            Iterations = days.Count,
            Days = days,
        };
    }

    // Links count by the slopes of their costs: in that measure, the pull is the gradient of Sheffi and Powell's
    // objective.
    private static double NextWeight(double weight, double[] lastPull, double[] pull, double[] slopes)
    {
        var eased = Vectors.Add([.. lastPull], -1, pull);
        var inCosts = Vectors.Times(eased, slopes);
        var next = weight * Vectors.Dot(lastPull, inCosts) / Vectors.Dot(eased, inCosts);
        return next > 0 ? next : 2 * weight;
    }
}
