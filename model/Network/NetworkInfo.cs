namespace FreightMarket.Model.Network;

/// <summary>What the rest of the program needs to know about the road network as a section.</summary>
internal sealed class NetworkInfo : ISectionInfo
{
    public string Name => "network";

    public bool IsIn(Scenario scenario) => scenario.Travel.Metric == TravelMetric.Network;

    public IEnumerable<Figure> Figures(RunResult result)
    {
        if (result.Network is not { } network)
        {
            return [];
        }

        return
        [
            new("network.gap", network.Gap),
            new("network.objective", network.Objective),
            new("network.vehicleMinutes", network.VehicleMinutes),
        ];
    }
}
