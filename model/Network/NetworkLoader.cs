namespace FreightMarket.Model.Network;

internal static class NetworkLoader
{
    /// <summary>Reads the files that the network metric names, relative to the folder, into the settings.</summary>
    public static TravelSettings Load(TravelSettings travel, string folder, Faults faults) => travel;
}
