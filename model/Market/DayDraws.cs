namespace FreightMarket.Model.Market;

/// <summary>
/// One day's demand and costs. Each draw depends on the seed, the day and an id alone, so that it is the same under
/// every rule and strategy, and a firm can make its own.
/// </summary>
internal sealed class DayDraws(MarketSection market, long seed, int day)
{
    /// <summary>The amounts and costs that a result's tours were planned for. Every company counts as active.</summary>
    public static MarketSection LastDay(Scenario scenario)
    {
        var market = scenario.Market!;
        return new DayDraws(market, scenario.Seed, market.Days).Market([.. market.Companies.Select(_ => true)]);
    }

    /// <summary>What a node's production and attraction are both multiplied by.</summary>
    public double DemandFactor(string node) => Factor($"market/demand/{node}", market.DemandSpread);

    /// <summary>The day as a market of its own. A company that is not active has no vehicles and no costs.</summary>
    public MarketSection Market(bool[] active) =>
        market with
        {
            BestReply = market.BestReply && day == market.Days,
            Bound = market.Bound && day == market.Days,
            Companies = [.. market.Companies.Zip(active, Company)],
            Nodes = market.DemandSpread == 0 ? market.Nodes : [.. market.Nodes.Select(Node)],
        };

    private Company Company(Company company, bool isActive)
    {
        if (!isActive)
        {
            return company with { Vehicles = 0, FixedCostPerDay = 0 };
        }

        var factor = Factor($"market/cost/{company.Id}", market.CostSpread);
        return company with { CostPerHour = factor * (company.CostPerHour ?? market.CostPerHour) };
    }

    private MarketNode Node(MarketNode node)
    {
        var factor = DemandFactor(node.Id);
        return node with { Production = factor * node.Production, Attraction = factor * node.Attraction };
    }

    private double Factor(string key, double spread) =>
        spread == 0 ? 1 : new Rng(seed, key, day).Uniform(1 - spread, 1 + spread);
}
