namespace FreightMarket.Engine;

/// <summary>Keeps down the peak memory of a run on a large network.</summary>
internal static class LargeMaps
{
    private const int LeastLinks = 20_000;

    /// <summary>
    /// Reading a map, and each stage on it, leave hundreds of megabytes of old objects behind. With memory to spare,
    /// the runtime would pile the next step on top of them.
    /// </summary>
    public static void FreeMemory(Scenario scenario)
    {
        if (scenario.Travel.Roads?.Links.Length >= LeastLinks)
        {
            GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        }
    }
}
