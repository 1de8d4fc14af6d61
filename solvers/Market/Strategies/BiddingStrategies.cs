using FreightMarket.Model.Market;

namespace FreightMarket.Solvers.Market.Strategies;

internal static class BiddingStrategies
{
    public static IBiddingStrategy Of(CompanyStrategy name) =>
        name switch
        {
            CompanyStrategy.Truthful => new TruthfulStrategy(),
            CompanyStrategy.Shade => new ShadeStrategy(),
            CompanyStrategy.Learning => new LearningStrategy(),
            CompanyStrategy.External => new ExternalStrategy(),
            _ => throw new ArgumentOutOfRangeException(nameof(name)),
        };
}
