using FreightMarket.Model.City;

namespace FreightMarket.Roads.City;

/// <summary>What the people of a zone buy in one shop.</summary>
internal sealed record Purchase(Zone Zone, Shop Shop, double Quantity);

/// <summary>
/// The attraction model: each zone's consumption is shared among the shops by their size and nearness.
/// </summary>
internal static class Attraction
{
    public static IEnumerable<Purchase> Purchases(Scenario scenario)
    {
        var demand = scenario.City!.Demand!;

        // Shoppers pay no truck charges, and so do not drive around them.
        var geography = Geography.Of(scenario with { Policy = null });
        Site[] shops = [.. demand.Shops.Select(geography.Locate)];
        foreach (var zone in scenario.City.Zones.Where(zone => zone.Consumption > 0))
        {
            var centre = geography.Locate(zone);
            var utilities = demand.Shops.Zip(shops, (shop, site) =>
                Logit.Gravity(shop.Size, demand.ShopDecayPerMinute, geography.Between(centre, site).Minutes)
            );
            foreach (var (shop, share) in demand.Shops.Zip(Logit.Shares([.. utilities])).Where(pair => pair.Second > 0))
            {
                yield return new Purchase(zone, shop, zone.Consumption * share);
            }
        }
    }

    /// <summary>What each shop sells, and so has to restock, by its id.</summary>
    public static Dictionary<string, double> Sales(Scenario scenario) =>
        Purchases(scenario)
            .AggregateBy(purchase => purchase.Shop.Id, 0.0, (sum, purchase) => sum + purchase.Quantity)
            .ToDictionary();
}
