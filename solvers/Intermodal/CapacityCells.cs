using System.Numerics;
using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>A count of what is left in each capacity cell.</summary>
internal sealed class CapacityCells(int[] capacity)
{
    private readonly int[] _left = [.. capacity];

    public int this[int cell] => _left[cell];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Of(CellRange use) => _left.AsSpan(use.First, use.Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(CellRange use) => !Of(use).Contains(0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(Rig rig) => Has(rig.PowerUnit) && Has(rig.Towed);

    public void Change(CellRange use, int by)
    {
        var cells = Of(use);
        for (; cells.Length >= Vector<int>.Count; cells = cells[Vector<int>.Count..])
        {
            (new Vector<int>(cells) + new Vector<int>(by)).CopyTo(cells);
        }

        foreach (ref var cell in cells)
        {
            cell += by;
        }
    }

    public void Change(Rig rig, int by)
    {
        Change(rig.PowerUnit, by);
        Change(rig.Towed, by);
    }

    /// <summary>Whether all of them fit at once.</summary>
    public bool Has(CellRange[] uses)
    {
        var taken = 0;
        for (; taken < uses.Length && Has(uses[taken]); taken++)
        {
            Change(uses[taken], -1);
        }

        foreach (var use in uses.AsSpan(0, taken))
        {
            Change(use, 1);
        }

        return taken == uses.Length;
    }
}
