namespace FreightMarket.Roads;

/// <summary>
/// The traffic under which drives are found: one of the network's demands, and the speed factors that do more than
/// scale every drive alike.
/// </summary>
internal sealed record TrafficState(int Demand, IReadOnlyList<(string? Highway, double Factor)> Factors)
{
    /// <summary>The factor on a class of roads. A slip road without a factor has the factor of its main road.</summary>
    public double FactorOn(string? highway) => Find(highway) ?? Find(highway?.Replace("_link", "")) ?? Find(null) ?? 1;

    public bool Equals(TrafficState? other) => Demand == other?.Demand && Factors.SequenceEqual(other.Factors);

    public override int GetHashCode() => Demand;

    private double? Find(string? highway)
    {
        for (var row = 0; row < Factors.Count; row++)
        {
            if (Factors[row].Highway == highway)
            {
                return Factors[row].Factor;
            }
        }

        return null;
    }
}
