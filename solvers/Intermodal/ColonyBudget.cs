using System.Diagnostics;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// Counts work, so that a search ends the same on any machine. Only a time limit makes it read the clock.
/// </summary>
internal sealed class ColonyBudget(double work, double? seconds, CancellationToken cancellation)
{
    private readonly long _start = seconds is null ? 0 : Stopwatch.GetTimestamp();

    /// <summary>About one for each rig, way or haul that is looked at.</summary>
    public long Work { get; set; }

    /// <summary>The share that is used up, from 0.</summary>
    public double Spent
    {
        get
        {
            cancellation.ThrowIfCancellationRequested();
            return seconds is { } limit ? Stopwatch.GetElapsedTime(_start).TotalSeconds / limit : Work / work;
        }
    }
}
