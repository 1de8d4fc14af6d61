namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// A vehicle made up for one leg. <paramref name="Towed"/> is its flatcar or trailer, and is empty for a truck alone.
/// </summary>
internal sealed record Rig(int Configuration, Fleet[] Fleets, double Cost, CellRange PowerUnit, CellRange Towed)
{
    /// <summary>What its equipment is worth to others in that period.</summary>
    public double Price { get; set; }
}
