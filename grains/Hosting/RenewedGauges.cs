using System.Diagnostics.Metrics;

namespace FreightMarket.Grains.Hosting;

/// <summary>
/// Gauges whose labels hold users' names. The exporter keeps a place for every set of labels that it has ever seen, and
/// shows no new sets once it is full. So these gauges have a meter of their own, which is replaced before it fills.
/// </summary>
internal sealed class RenewedGauges : IDisposable
{
    /// <summary>The most series that the exporter keeps of one metric.</summary>
    public const int SeriesLimit = 2000;

    private readonly Lock _renewing = new();
    private readonly (string Name, string Help, Func<List<Measurement<double>>> Measure)[] _gauges;
    private readonly int _mostAtOnce;
    private Meter _meter;
    private volatile bool _isNearlyFull;

    public RenewedGauges(
        int mostAtOnce,
        params (string Name, string Help, Func<List<Measurement<double>>> Measure)[] gauges
    )
    {
        _mostAtOnce = mostAtOnce;
        _gauges = gauges;
        _meter = Publish();
    }

    /// <summary>Call this before the labels change.</summary>
    public void MakeRoom()
    {
        lock (_renewing)
        {
            if (_isNearlyFull)
            {
                _isNearlyFull = false;
                _meter.Dispose();
                _meter = Publish();
            }
        }
    }

    public void Dispose() => _meter.Dispose();

    private Meter Publish()
    {
        var meter = new Meter(RunMetrics.MeterName);
        foreach (var (name, help, measure) in _gauges)
        {
            var seen = new HashSet<string>();
            meter.CreateObservableGauge(name, Observe, description: help);

            List<Measurement<double>> Observe()
            {
                var measurements = measure();
                lock (seen)
                {
                    seen.UnionWith(measurements.Select(measurement => string.Concat(measurement.Tags.ToArray())));
                    _isNearlyFull |= seen.Count + _mostAtOnce >= SeriesLimit;
                }

                return measurements;
            }
        }

        return meter;
    }
}
