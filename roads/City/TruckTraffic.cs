using FreightMarket.Model.Network;

namespace FreightMarket.Roads.City;

/// <summary>
/// The planned trucks as traffic. The <paramref name="network"/> is the one that they were planned on, with their
/// passes.
/// </summary>
internal sealed class TruckTraffic(Scenario scenario, NetworkResult network)
{
    /// <summary>Car equivalents an hour, for each demand and link.</summary>
    private readonly double[][] _flows =
    [
        .. network.AllTraffic.Select(
            (traffic, demand) =>
            {
                var coupling = scenario.City!.Coupling!;
                var period = demand > 0 ? scenario.Travel.Periods![demand - 1] : null;
                var hours = period is null ? coupling.Hours : Math.Max(1, period.To - period.From) / 60;
                return Array.ConvertAll(Passes(scenario.Travel.Roads!, traffic), trucks =>
                    trucks * coupling.CarEquivalents / hours
                );
            }
        ),
    ];

    /// <summary>
    /// By what share link times would change if these trucks took the place of those that the plans assumed, with the
    /// cars where they are. Links weigh by their trucks, assumed and planned, so roads that no truck drives do not hide
    /// a change.
    /// </summary>
    public double Change()
    {
        var roads = scenario.Travel.Roads!.With(network.Calibration);
        double changed = 0;
        double driven = 0;
        foreach (var (demand, traffic) in network.AllTraffic.Index())
        {
            var observed = scenario.Travel.Monitoring == Monitoring.Calibrate ? [] : roads.Demands[demand].Observations;
            var measured = observed.Select(observation => observation.Link).ToHashSet();
            foreach (var (index, link) in traffic.Links.Index())
            {
                var road = roads.Links[index];
                var planned = _flows[demand][index];
                var change = measured.Contains(index)
                    ? 0
                    : road.MinutesAt(link.Flow + planned) - road.MinutesAt(link.Flow + link.ExtraFlow);
                changed += (planned + link.ExtraFlow) * Math.Abs(change);
                driven += (planned + link.ExtraFlow) * link.Minutes;
            }
        }

        return driven > 0 ? changed / driven : 0;
    }

    /// <summary>
    /// The mean flows of all passes up to this one. Loading the last alone would swing the trucks between rival roads
    /// for ever.
    /// </summary>
    public IReadOnlyList<double[]> MeanFlows(int pass) =>
        [
            .. network.AllTraffic.Zip(_flows, (traffic, flows) =>
                traffic.Links.Zip(flows, (link, flow) => link.ExtraFlow + ((flow - link.ExtraFlow) / pass)).ToArray()
            ),
        ];

    /// <summary>The trucks on each link. Those of a map's other layers count on the links that they share.</summary>
    private static double[] Passes(RoadNetwork roads, Traffic traffic)
    {
        var passes = new double[traffic.Links.Count];
        foreach (var (index, link) in traffic.Links.Index())
        {
            foreach (var loaded in roads.Links[index].Layer == 0 ? [index] : roads.Links[index].Shares ?? [])
            {
                passes[loaded] += link.Trucks ?? 0;
            }
        }

        return passes;
    }
}
