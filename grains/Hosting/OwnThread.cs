namespace FreightMarket.Grains.Hosting;

/// <summary>
/// Runs slow work other than a solver, such as the JSON of a city's map. On the runtime's pool it would hold up
/// calls and probes, and on the solver pool it could wait for minutes.
/// </summary>
internal static class OwnThread
{
    public static Task<T> Run<T>(Func<T> work) =>
        Task.Factory.StartNew(
            work,
            CancellationToken.None,
            TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously,
            TaskScheduler.Default
        );
}
