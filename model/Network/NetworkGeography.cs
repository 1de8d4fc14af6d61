namespace FreightMarket.Model.Network;

internal static class NetworkGeography
{
    public static Geography Of(Scenario scenario, NetworkResult? network) => new MatrixGeography(scenario);
}
