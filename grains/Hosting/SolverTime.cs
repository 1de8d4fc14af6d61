using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace FreightMarket.Grains.Hosting;

/// <summary>Steps of one kind that this process has solved.</summary>
internal sealed record SolverTime(int Steps, double Seconds);
