using FreightMarket.Model.Travel;

namespace FreightMarket.Model.Network;

internal sealed class NetworkInfo : ISectionInfo
{
    public string Name => "network";

    public bool IsIn(Scenario scenario) => scenario.Travel.Metric == TravelMetric.Network;

    public IEnumerable<Figure> Figures(RunResult result) =>
        result.Network is not { } network
            ? []
            :
            [
                new("network.gap", network.Gap),
                new("network.objective", network.Objective),
                new("network.vehicleMinutes", network.VehicleMinutes),
            ];
}
