using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// How an insertion is scored. A share <paramref name="Realism"/> of the score is what it earns now. The rest is what
/// its freight would earn once later insertions match it, so that a pickup can go in before its delivery.
/// </summary>
internal readonly record struct InsertionScore(double Realism, double UnitValue, double Slope, double Headroom)
{
    /// <summary>The chance of overlooking a position, which varies the greedy choice.</summary>
    public const double Blink = 0.02;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<double> Earned(Vector256<double> supply)
    {
        var sold = Vector256.MinNative(supply, Vector256.Create(Headroom));
        return sold * (Vector256.Create(UnitValue) - (sold * Slope)) * Realism;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Promised(double freight)
    {
        var sold = double.MinNative(freight, Headroom);
        return (1 - Realism) * sold * (UnitValue - (Slope * sold));
    }
}
