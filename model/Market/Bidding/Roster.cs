namespace FreightMarket.Model.Market.Bidding;

/// <summary>Who is in the market on one day. The arrays are by company.</summary>
/// <param name="Cash">Each company's cash at the start of the day, or null if it never leaves.</param>
internal sealed record Roster(int Day, int[] FirstDays, double?[] Cash)
{
    /// <summary>A company that has left earns nothing, so its cash stays below 0.</summary>
    public bool[] Active { get; } = [.. FirstDays.Zip(Cash, (firstDay, cash) => firstDay <= Day && !(cash < 0))];

    public static Roster First(MarketSection market) =>
        new(
            Day: 1,
            [.. market.Companies.Select(company => company.FirstDay)],
            [.. market.Companies.Select(company => company.Cash)]
        );

    /// <summary>Returns the next day's roster, given how today ended.</summary>
    public Roster Next(MarketDay today) =>
        new(Day + 1, FirstDays, [.. Cash.Zip(today.Companies, (cash, company) => cash + company.NetProfit)]);
}
