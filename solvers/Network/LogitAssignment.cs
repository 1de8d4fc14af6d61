using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>The two methods in which drivers perceive costs with an error. Both leave their flows in the loads that they are given.</summary>
internal static class LogitAssignment
{
    // Self-regulated averaging (Liu, He and He): the step shrinks fast after an overshoot, and slowly while the gap falls.
    private const double SlowingAfterRise = 1.5;
    private const double SlowingAfterFall = 0.01;

    /// <summary>Stochastic user equilibrium by successive averages, from the flows in <paramref name="loads"/>.</summary>
    public static Traffic Average(LogitLoading loading, LinkLoads loads, AssignmentSettings settings)
    {
        var (divisor, lastGap) = (1.0, 0.0);
        for (var iteration = 0; ; iteration++)
        {
            var chosen = loading.FlowsAt(loads.Costs);
            var gap = LogitLoading.Distance(loads.Flows, chosen);
            if (gap <= settings.TargetGap || iteration == settings.MaxIterations)
            {
                return new Traffic { Gap = gap, Iterations = iteration };
            }

            divisor += gap >= lastGap ? SlowingAfterRise : SlowingAfterFall;
            loads.SetAll(Vectors.Blend(loads.Flows, chosen, 1 / divisor));
            lastGap = gap;
        }
    }

    /// <summary>
    /// Cantarella and Cascetta's process: drivers forecast costs from the days that they saw, and some choose anew each day. On the
    /// first day, all expect empty roads.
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

        return new Traffic { Gap = LogitLoading.Distance(loads.Flows, loading.FlowsAt(loads.Costs)), Iterations = days.Count, Days = days };
    }
}
