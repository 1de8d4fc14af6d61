using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>
/// The times of some visits in a row (Vidal, Crainic, Gendreau and Prins). Begun between <paramref name="Earliest"/>
/// and <paramref name="Latest"/>, they take the least <paramref name="Duration"/>, waiting included, and are late by
/// the least <paramref name="Warp"/>.
/// </summary>
internal readonly record struct TimeSegment(double Duration, double Warp, double Earliest, double Latest)
{
    /// <summary>The earliest time at which the visits end.</summary>
    public double Ends => Earliest + Duration - Warp;

    /// <summary>These visits, a drive, and the next ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public TimeSegment Then(double drive, in TimeSegment next)
    {
        var offset = Duration - Warp + drive;
        var wait = double.MaxNative(next.Earliest - offset - Latest, 0);
        var late = double.MaxNative(Earliest + offset - next.Latest, 0);
        return new TimeSegment(
            Duration + drive + wait + next.Duration,
            Warp + late + next.Warp,
            double.MaxNative(next.Earliest - offset, Earliest) - wait,
            double.MinNative(next.Latest - offset, Latest) + late
        );
    }
}
