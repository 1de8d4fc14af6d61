using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Bounds;

/// <summary>
/// An upper bound on the total profit of any plan. It is computed from the scenario alone, so it is the same under
/// every rule. Revenue is concave in the quantity, so for any flat price it is at most that price times the quantity,
/// plus <see cref="Allowance"/>. Every flat price thus gives a bound, and the searches look for the lowest.
/// </summary>
internal static class ProfitBound
{
    private const int PriceSteps = 40;

    public static double Of(Territory territory, CancellationToken cancellation) =>
        TourEnumeration.CanSolve(territory)
            ? AtBestPrice(territory.Terms, new TourEnumeration(territory, cancellation).BestProfit).Bound
            : new LagrangianBound(territory, cancellation).Solve();

    /// <summary>The longest tour that the checker accepts.</summary>
    public static double MostMinutes(Territory territory) =>
        (territory.Terms.MaxTourMinutes * (1 + 1e-12)) + Limits.Slack;

    /// <summary>The most by which the true revenue can pass the revenue at a flat price.</summary>
    public static double Allowance(MarketSection terms, double price) =>
        terms.PriceSlope > 0 ? Math.Pow(terms.BenefitPerUnit - price, 2) / (4 * terms.PriceSlope) : 0;

    /// <summary>Searches by golden section, since the bound is convex in the price.</summary>
    /// <param name="boundAt">A bound on the total profit at a flat price.</param>
    public static (double Price, double Bound) AtBestPrice(MarketSection terms, Func<double, double> boundAt)
    {
        (double Price, double Bound) At(double price) => (price, boundAt(price) + Allowance(terms, price));
        if (terms.PriceSlope == 0)
        {
            return At(terms.BenefitPerUnit);
        }

        var ratio = (Math.Sqrt(5) - 1) / 2;
        var (low, high) = (0.0, terms.BenefitPerUnit);
        var (left, right) = (At(high * (1 - ratio)), At(high * ratio));
        for (var step = 0; step < PriceSteps; step++)
        {
            if (left.Bound < right.Bound)
            {
                high = right.Price;
                (left, right) = (At(high - (ratio * (high - low))), left);
            }
            else
            {
                low = left.Price;
                (left, right) = (right, At(low + (ratio * (high - low))));
            }
        }

        return new[] { left, right, At(terms.BenefitPerUnit) }.MinBy(candidate => candidate.Bound);
    }
}
