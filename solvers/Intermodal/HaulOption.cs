namespace FreightMarket.Solvers.Intermodal;

/// <summary>A haul that is being weighed. Its score is infinite if there is none.</summary>
internal struct HaulOption
{
    public double Score;
    public Way? Way;
    public RigSet RigSet;

    public static HaulOption None => new() { Score = double.PositiveInfinity };
}
