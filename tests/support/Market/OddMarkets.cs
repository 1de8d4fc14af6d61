using FreightMarket.Model.Market;

namespace FreightMarket.TestSupport.Market;

/// <summary>
/// Small markets with what the generator never makes: slopes, uneven fleets, fractions, and times against the triangle
/// inequality.
/// </summary>
internal static class OddMarkets
{
    /// <summary>
    /// An odd market of two to five companies, with unequal costs a unit, owners, their own ways to plan, and any
    /// seller's share.
    /// </summary>
    public static Scenario Unequal(int seed, int nodes, bool hasSlope)
    {
        var rng = new Rng(seed, "unequal market");
        var scenario = Of(seed, nodes, companyCount: rng.Between(2, 5));
        var benefit = rng.Pick([5.0, 12]);
        MarketRouting?[] routings = [null, null, null, MarketRouting.Improved, MarketRouting.Tabu, MarketRouting.Mip];
        var ownersRouting = rng.Pick(routings);
        Company Vary(Company company)
        {
            var owner = rng.Pick<string>([null, null, null, "one", "one", "another"]);
            return company with
            {
                Owner = owner,
                CostPerUnit = rng.Pick<double?>([null, null, 0, 0.2 * benefit, 0.5 * benefit, 1.1 * benefit]),
                Routing = owner is null ? rng.Pick(routings) : rng.Pick([null, ownersRouting]),
                Effort = owner is null && rng.Chance(0.3) ? 0.02 : null,
            };
        }

        var market = scenario.Market with
        {
            BenefitPerUnit = benefit,
            PriceSlope = hasSlope ? benefit * rng.Pick([0.001, 0.005, 0.02]) : 0,
            CostPerUnit = rng.Pick([0, 0.1 * benefit]),
            SellerShare = rng.Pick([0, 0.3, 0.5, 1]),
            Companies = [.. scenario.Market.Companies.Select(Vary)],
        };
        return scenario with { Market = market };
    }

    /// <summary>An unequal market of a few days, with any auction, strategies, rings, entry and exit.</summary>
    public static Scenario OfDays(int seed, int nodes)
    {
        var rng = new Rng(seed, "market of days");
        var scenario = Unequal(seed, nodes, hasSlope: rng.Chance(0.5));
        var auction = rng.Pick(Enum.GetValues<MarketAuction>());
        Company Vary(Company company)
        {
            company = company with
            {
                FirstDay = rng.Pick([1, 1, 2, 4]),
                FixedCostPerDay = rng.Pick([0, 20]),
                Cash = rng.Pick<double?>([null, 30]),
            };
            if (company.Owner is not null || !auction.IsPriced())
            {
                return company;
            }

            var strategy = rng.Pick([CompanyStrategy.Truthful, CompanyStrategy.Shade, CompanyStrategy.Learning]);
            var share = strategy == CompanyStrategy.Shade ? rng.Pick<double?>([0, 0.6, 1.5]) : null;
            return company with { Strategy = strategy, BidShare = share, Ring = rng.Pick<string>([null, "ring"]) };
        }

        var market = scenario.Market with
        {
            Days = 4,
            Auction = auction,
            Rule = rng.Pick([MarketRule.Auction, MarketRule.Equilibrium]),
            Disclosure = auction.IsPriced() && rng.Chance(0.5) ? AuctionDisclosure.Bids : AuctionDisclosure.Outcome,
            DemandSpread = rng.Pick([0, 0.5, 1]),
            CostSpread = rng.Pick([0, 0.5, 1]),
            Companies = [.. scenario.Market.Companies.Select(Vary)],
        };
        return scenario with { Market = market };
    }

    public static Scenario Of(int seed, int nodes, int? companyCount = null)
    {
        var rng = new Rng(seed, "odd market");
        Company[] companies =
        [
            .. Enumerable
                .Range(0, companyCount ?? rng.Between(1, 3))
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
