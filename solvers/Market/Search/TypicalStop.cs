namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// A typical stop of a region. Temperatures and prices are set in proportion to it, so that they fit any units.
/// </summary>
/// <param name="Revenue">What its freight earns.</param>
/// <param name="DriveMinutes">The drive to it from a node nearby.</param>
/// <param name="DriveCost">What that drive costs.</param>
internal readonly record struct TypicalStop(
    double Revenue,
    double DriveMinutes,
    double DriveCost,
    double ServiceMinutes
)
{
    private const int NearbyRank = 3;
    private const double RevenueAtStake = 0.04;
    private const double ScarceTimeAtStake = 0.8;

    public double RevenuePerMinute => Revenue / Math.Max(1e-9, DriveMinutes + ServiceMinutes);

    public static TypicalStop Of(Region region, double unitValue)
    {
        if (region.IsEmpty)
        {
            return default;
        }

        var drives = region
            .Neighbours.Select((near, node) => (From: node, To: near[Math.Min(NearbyRank, near.Length - 1)]))
            .Where(leg => region.Drives.MinutesBetween(leg.From, leg.To) <= region.Territory.MostMinutes)
            .ToList();
        var minutes = drives.Select(leg => region.Drives.MinutesBetween(leg.From, leg.To)).DefaultIfEmpty().Average();
        var charge = drives.Select(leg => region.Drives.ChargeBetween(leg.From, leg.To)).DefaultIfEmpty().Average();
        var cost = (region.Tours.Average(tour => tour.Depot.CostPerMinute) * minutes) + charge;

        // The median is used because a few nodes may be far larger than all the freight that could match them.
        var capacity = region.Tours.Max(tour => tour.Depot.Capacity);
        var freight = region.Production.Zip(region.Attraction, (given, taken) =>
            Math.Min(given, capacity) + Math.Min(taken, capacity)
        );
        var units = Numbers.Median(freight.Where(amount => amount > 0)) ?? 0;
        return new TypicalStop(unitValue * units, minutes, cost, region.Territory.Terms.ServiceMinutes);
    }

    /// <summary>
    /// The money at stake in a typical move: a short drive and a little of a stop's revenue; or, if it is more, what
    /// the drive's minutes could have earned where the tour limit binds.
    /// </summary>
    /// <param name="scarcity">See <see cref="TimePrice.Scarcity"/>.</param>
    public double Stake(double scarcity = 0)
    {
        var stake = Math.Max(DriveCost + (RevenueAtStake * Revenue), ScarceTimeAtStake * scarcity * DriveMinutes);
        return Math.Min(Revenue, stake);
    }
}
