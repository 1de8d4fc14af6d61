using FreightMarket.Model.Travel;

namespace FreightMarket.Model.Retail;

/// <summary>All that one retailer or carrier knows. Its sites are its stops and then its own.</summary>
/// <param name="Collects">True for a retailer, whose vehicles leave empty.</param>
/// <param name="Section">With its own stops, and without the owners.</param>
/// <param name="Bans">By site; null where no site has one.</param>
/// <param name="MinutesPerCharge">What a unit of money is worth in time.</param>
internal sealed record OwnerSlice(
    RetailOwner Owner,
    bool Collects,
    long Seed,
    RetailSection Section,
    TravelTable Travel,
    Ban[][]? Bans,
    double MinutesPerCharge
)
{
    /// <summary>
    /// One for each owner that has stops. They are made as they are asked for, since each may hold a matrix.
    /// </summary>
    public static IEnumerable<Func<OwnerSlice>> All(Scenario scenario, Geography geography)
    {
        var retail = scenario.Retail!;
        var stops = retail.Stops.ToLookup(stop => stop.Owner);
        var bans = Ban.ByPlace(scenario.Bans);
        return retail
            .Owners()
            .Index()
            .Where(owner => stops.Contains(owner.Item.Id))
            .Select(owner =>
                (Func<OwnerSlice>)(
                    () =>
                    {
                        Site[] sites = [.. stops[owner.Item.Id].Append<Located>(owner.Item).Select(geography.Locate)];
                        Ban[][] banned =
                        [
                            .. sites.Select(site =>
                                bans[site.Name]
                                    .Where(ban => ban.From < ban.To)
                                    .Select(ban => ban with { Places = [] })
                                    .ToArray()
                            ),
                        ];
                        return new OwnerSlice(
                            owner.Item,
                            owner.Index < retail.Retailers.Count,
                            scenario.Seed,
                            retail with
                            {
                                Retailers = [],
                                Carriers = [],
                                Stops = [.. stops[owner.Item.Id]],
                            },
                            geography.Slice(sites),
                            banned.Any(own => own.Length > 0) ? banned : null,
                            geography.Policy.AsMinutes(1)
                        );
                    }
                )
            );
    }
}

/// <summary>One owner's share of the result.</summary>
internal sealed record OwnerPlan(IReadOnlyList<RetailRoute> Routes, IReadOnlyList<UnservedStop> Unserved);
