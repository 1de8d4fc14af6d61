using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using Microsoft.Extensions.Logging;

namespace FreightMarket.Grains.Hosting;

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

    public Caller Caller(CancellationToken cancellation) => new(Patience, cancellation) { Values = store.Values };

    [LoggerMessage(LogLevel.Error, "Work of {Grain} failed")]
    public partial void LogFailure(Exception failure, GrainId grain);
}
