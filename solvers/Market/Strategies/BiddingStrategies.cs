using FreightMarket.Model.Market;

namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>The bidding strategies, by the name that a scenario gives in a company's strategy.</summary>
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
