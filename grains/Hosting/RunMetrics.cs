using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using FreightMarket.Engine;

namespace FreightMarket.Grains.Hosting;

/// <summary>
/// This silo's freightmarket_* metrics. The exporter turns dots into underscores and adds the unit and _total.
/// </summary>
internal sealed class RunMetrics : IDisposable
{
    public const string MeterName = "FreightMarket";

    private readonly Meter _meter;
    private readonly long[] _stateFailures = new long[Enum.GetValues<StateFailure>().Length];
    private long _writes;
    private long _retries;

    // Every run has a check, so that series is there from the first scrape.
    private readonly ConcurrentDictionary<string, SolverTime> _solved = new() { ["check"] = new SolverTime(0, 0) };

    public RunMetrics(IMeterFactory meters)
    {
        _meter = meters.Create(MeterName);
        Runs = new RunGauges(_meter);
        _meter.CreateObservableCounter(
            "freightmarket.state.writes",
            () => _writes,
            description: "Writes of grain state."
        );
        _meter.CreateObservableCounter(
            "freightmarket.state.failures",
            StateFailures,
            description: "Reads and writes of grain state that failed, by cause."
        );
        _meter.CreateObservableCounter(
            "freightmarket.call.retries",
            () => _retries,
            description: "Grain calls repeated after a timeout or a lost silo."
        );
        _meter.CreateObservableCounter(
            "freightmarket.solver",
            () => ByStage(time => time.Seconds),
            "s",
            "Time spent in solvers, by stage."
        );
        _meter.CreateObservableCounter(
            "freightmarket.solver.steps",
            () => ByStage(time => time.Steps),
            description: "Solver steps finished, by stage."
        );
    }

    public RunGauges Runs { get; }

    public IReadOnlyDictionary<string, SolverTime> SolverTimes =>
        new SortedDictionary<string, SolverTime>(_solved, StringComparer.Ordinal);

    private void Solved(string stage, TimeSpan time) =>
        _solved.AddOrUpdate(stage, new SolverTime(1, time.TotalSeconds), (_, before) =>
            new SolverTime(before.Steps + 1, before.Seconds + time.TotalSeconds)
        );

    public void Wrote() => Interlocked.Increment(ref _writes);

    public void StateFailed(StateFailure cause) => Interlocked.Increment(ref _stateFailures[(int)cause]);

    public void Retried() => Interlocked.Increment(ref _retries);

    /// <summary>Makes the silo's solver pool, whose threads and times show in these metrics.</summary>
    public SolverPool ObservedPool(int threads)
    {
        var pool = new SolverPool(threads, Solved);
        _meter.CreateObservableGauge(
            "freightmarket.solver.threads",
            () => threads,
            description: "Threads of the solver pool."
        );
        _meter.CreateObservableGauge(
            "freightmarket.solver.busy_threads",
            () => pool.Busy,
            description: "Solver threads at work."
        );
        _meter.CreateObservableGauge(
            "freightmarket.solver.queue_depth",
            () => pool.Queued,
            description: "Solver steps waiting for a thread."
        );
        return pool;
    }

    public void Dispose() => Runs.Dispose();

    private IEnumerable<Measurement<long>> StateFailures() =>
        Enum.GetValues<StateFailure>()
            .Select(cause => new Measurement<long>(
                _stateFailures[(int)cause],
                new KeyValuePair<string, object?>("cause", Json.Name(cause))
            ));

    private IEnumerable<Measurement<double>> ByStage(Func<SolverTime, double> value) =>
        _solved.Select(stage => new Measurement<double>(
            value(stage.Value),
            new KeyValuePair<string, object?>("stage", stage.Key)
        ));
}
