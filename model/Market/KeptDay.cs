namespace FreightMarket.Model.Market;

/// <summary>A day's rounds and tours. Under keep all, each earlier day's are stored apart from the result.</summary>
internal sealed record KeptDay(int Day, IReadOnlyList<MarketRound> Rounds, IReadOnlyList<CompanyResult> Companies)
{
    public static KeptDay Of(int day, MarketResult result) => new(day, result.Rounds, result.Companies);
}
