using System.Runtime.CompilerServices;
using FreightMarket.Model.Network;

namespace FreightMarket.Solvers.Network;

/// <summary>The flow on every link, with the cost and the slope of the cost that follow from it.</summary>
internal sealed class LinkLoads
{
    /// <summary>A power under 1 has an infinite slope at no flow, which would keep every trip off the link.</summary>
    private const double LeastRatioForSlope = 1e-9;

    private readonly Curve[] _curves;

    public LinkLoads(AssignmentProblem problem)
    {
        var links = problem.Roads.Links;
        _curves = new Curve[links.Length];
        Flows = new double[links.Length];
        Costs = new double[links.Length];
        Slopes = new double[links.Length];
        for (var link = 0; link < links.Length; link++)
        {
            var road = links[link];
            var extra = problem.ExtraFlows?[link] ?? 0;
            _curves[link] = road.IsCongestible
                ? new Curve(
                    road.FreeMinutes,
                    road.FreeMinutes * road.B,
                    road.Capacity,
                    road.Power,
                    road.FixedCost,
                    extra
                )
                : new Curve(road.FreeMinutes * (1 + road.B), 0, 1, 1, road.FixedCost, extra);
            Set(link, 0);
        }
    }

    public double[] Flows { get; }

    public double[] Costs { get; }

    public double[] Slopes { get; }

    public int Count => Flows.Length;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Set(int link, double flow)
    {
        ref readonly var curve = ref _curves[link];
        var ratio = (flow + curve.Extra) / curve.Capacity;
        var load = Load(ratio, curve.Power);
        var loadPerRatio =
            ratio > LeastRatioForSlope ? load / ratio : Load(LeastRatioForSlope, curve.Power) / LeastRatioForSlope;
        Flows[link] = flow;
        Costs[link] = curve.Least + (curve.Delay * load) + curve.Fixed;
        Slopes[link] = curve.Delay * curve.Power * loadPerRatio / curve.Capacity;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SetAll(double[] flows)
    {
        for (var link = 0; link < flows.Length; link++)
        {
            Set(link, flows[link]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double CostChange(int link, double flowChange)
    {
        var total = Flows[link] + _curves[link].Extra;
        return DelayAtTotal(link, Math.Max(0, total + flowChange)) - DelayAtTotal(link, total);
    }

    public double Minutes(int link) => MinutesAtTotal(link, Flows[link] + _curves[link].Extra);

    public double MinutesAtTotal(int link, double flow) => _curves[link].Least + DelayAtTotal(link, flow);

    /// <summary>The minutes that congestion adds.</summary>
    public double DelayAtTotal(int link, double flow) =>
        _curves[link].Delay * Load(flow / _curves[link].Capacity, _curves[link].Power);

    public double VehicleMinutes() => Enumerable.Range(0, Count).Sum(link => Flows[link] * Minutes(link));

    /// <summary>
    /// The Beckmann objective: the sum of the integrals of the links' costs over their assigned flows.
    /// </summary>
    public double Objective() => _curves.Select(CostIntegral).Sum();

    private double CostIntegral(Curve curve, int link)
    {
        var total = Flows[link] + curve.Extra;
        var delay = (total * DelayAtTotal(link, total)) - (curve.Extra * DelayAtTotal(link, curve.Extra));
        return (Flows[link] * (curve.Least + curve.Fixed)) + (delay / (curve.Power + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Load(double ratio, double power)
    {
        var load =
            power == 4 ? ratio * ratio * (ratio * ratio)
            : power == 1 ? ratio
            : Math.Pow(ratio, power);
        return load < RoadLink.MostLoad ? load : RoadLink.MostLoad;
    }

    /// <summary>The cost is least + delay × ((flow + extra) / capacity) ^ power + fixed.</summary>
    private readonly record struct Curve(
        double Least,
        double Delay,
        double Capacity,
        double Power,
        double Fixed,
        double Extra
    );
}
