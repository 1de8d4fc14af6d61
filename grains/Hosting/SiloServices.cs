using Microsoft.Extensions.Logging;

namespace FreightMarket.Grains.Hosting;

/// <summary>How this silo runs.</summary>
/// <param name="Version">The build, which is part of every run's key.</param>
/// <param name="Threads">The size of the solver pool.</param>
/// <param name="IsClustered">
/// Whether it outlives its clients, and so needs reminders and must wait out any outage.
/// </param>
internal sealed record SiloProfile(string Version, int Threads, bool IsClustered);

/// <summary>What every grain needs from its silo.</summary>
internal sealed partial class SiloServices(
    SiloProfile profile,
    StateStore store,
    SolverPool pool,
    RunMetrics metrics,
    ILogger<SiloServices> log
)
{
    private readonly ILogger _log = log;

    public SiloProfile Profile => profile;

    public StateStore Store => store;

    public SolverPool Pool => pool;

    public RunMetrics Metrics => metrics;

    /// <summary>
    /// How long a call is repeated. Within one process, a minute's silence is a fault and not an outage.
    /// </summary>
    public TimeSpan Patience => profile.IsClustered ? TimeSpan.MaxValue : TimeSpan.FromMinutes(1);

    [LoggerMessage(LogLevel.Error, "Work of {Grain} failed")]
    public partial void LogFailure(Exception failure, GrainId grain);
}
