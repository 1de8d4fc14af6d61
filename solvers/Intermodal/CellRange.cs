namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// A run of capacity cells of one resource: the moments of a fleet within a period, or a train's slots of one size.
/// </summary>
internal readonly record struct CellRange(int Resource, int First, int Count)
{
    public int End => First + Count;
}
