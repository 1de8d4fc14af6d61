namespace FreightMarket.Model.Booking;

/// <summary>Looks up what a need would pay: the prices of the moments within its period.</summary>
internal sealed class ScarcityPrices(IEnumerable<ResourcePrice> prices)
{
    private readonly ILookup<(ResourceKind, string), MomentPrice> _moments = prices
        .SelectMany(price => price.Moments, (price, moment) => (Key: (price.Kind, price.Resource), Moment: moment))
        .ToLookup(row => row.Key, row => row.Moment);

    public double Of(ResourceNeed need) =>
        need.Count
        * _moments[(need.Kind, need.Resource)]
            .Where(moment => need.Start <= moment.Time && moment.Time < need.End - Limits.Slack)
            .Sum(moment => moment.Price);
}
