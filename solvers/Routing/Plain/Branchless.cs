using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Plain;

/// <summary>
/// Inside a loop the JIT makes Math.Min a branch, which the search's data cannot predict. The difference must fit an
/// int.
/// </summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Min(int a, int b) => b + ((a - b) & ((a - b) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Max(int a, int b) => a - ((a - b) & ((a - b) >> 31));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long AboveZero(long value) => value & ~(value >> 63);
}
