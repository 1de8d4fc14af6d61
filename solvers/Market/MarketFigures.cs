using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>The market's price, and each company's quantity, operating profit and payments so far.</summary>
/// <param name="FirmQuantities">The quantities added up by firm.</param>
internal sealed record MarketFigures(double Price, double[] Quantities, double[] Profits, double[] FirmQuantities)
{
    /// <summary>What each company has received from rivals, less what it has paid them.</summary>
    public double[] Payments { get; init; } = new double[Quantities.Length];

    /// <summary>What each company has paid to shippers.</summary>
    public double[] Discounts { get; init; } = new double[Quantities.Length];

    public double TotalQuantity { get; } = FirmQuantities.Sum();

    /// <summary>The figures once the firms carry their Cournot quantities, before anyone has paid.</summary>
    public static MarketFigures Of(MarketInput input, FirmEntry[] firms, FirmStatement[] statements)
    {
        var curves = Array.ConvertAll(statements, statement => SupplyCurve.Of(statement.Companies));
        var firmQuantities = Cournot.Quantities(input.BenefitPerUnit, input.PriceSlope, curves);
        var price = input.BenefitPerUnit - (input.PriceSlope * firmQuantities.Sum());
        var quantities = new double[input.Companies.Length];
        var profits = new double[input.Companies.Length];
        for (var firm = 0; firm < firms.Length; firm++)
        {
            foreach (var (company, statement) in firms[firm].Companies.Zip(statements[firm].Companies))
            {
                quantities[company] = curves[firm].QuantityOf(statement, firmQuantities[firm]);
                profits[company] = ((price - statement.CostPerUnit) * quantities[company]) - statement.TourCost;
            }
        }

        return new MarketFigures(price, quantities, profits, firmQuantities);
    }

    /// <summary>Returns the figures for new statements, with the same payments and discounts.</summary>
    public MarketFigures For(MarketInput input, FirmStatement[] statements) =>
        Of(input, input.Firms, statements) with
        {
            Payments = Payments,
            Discounts = Discounts,
        };

    /// <summary>A company's net profit, before its fixed cost.</summary>
    public double Earnings(int company) => Profits[company] + Payments[company] - Discounts[company];

    /// <summary>What all the other firms carry together.</summary>
    public double Others(int firm) => Math.Max(0, TotalQuantity - FirmQuantities[firm]);
}
