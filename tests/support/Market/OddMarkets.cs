using FreightMarket.Model.Market;

namespace FreightMarket.TestSupport.Market;

/// <summary>
/// Small markets with what the generator never makes: slopes, uneven fleets, fractions, and times against the triangle
/// inequality.
/// </summary>
internal static class OddMarkets
{
    public static Scenario Of(int seed, int nodes)
    {
        var rng = new Rng(seed, "odd market");
        Company[] companies =
        [
            .. Enumerable
                .Range(0, rng.Between(1, 3))
                .Select(index => new Company
                {
                    Id = $"C{index}",
                    X = rng.Next(12),
                    Y = rng.Next(12),
                    Vehicles = rng.Pick([0, 1, 1, 2, 2]),
                    Capacity = rng.Chance(0.3) ? 4.5 : null,
                    CostPerHour = rng.Chance(0.3) ? 150 : null,
                }),
        ];
        MarketNode[] rows =
        [
            .. Enumerable
                .Range(0, nodes)
                .Select(index => new MarketNode
                {
                    Id = $"n{index}",
                    X = rng.Next(12),
                    Y = rng.Next(12),
                    Production = rng.Chance(0.6) ? rng.Next(25) / 2.0 : 0,
                    Attraction = rng.Chance(0.6) ? rng.Next(25) / 2.0 : 0,
                    KnownTo = rng.Chance(0.5) ? null : [rng.Pick(companies).Id],
                }),
        ];
        return new Scenario
        {
            Seed = seed,
            Travel = OddTravel.Among([.. companies, .. rows], rng),
            Market = new MarketSection
            {
                BenefitPerUnit = rng.Pick([2, 5, 12]),
                PriceSlope = rng.Pick([0, 0, 0.05]),
                CostPerHour = 60,
                Capacity = 10,
                MaxTourMinutes = rng.Pick([30, 60]),
                ServiceMinutes = rng.Pick([0, 4]),
                Effort = 0.1,
                Companies = companies,
                Nodes = rows,
            },
        };
    }
}
