using FreightMarket.Model.Market;

namespace FreightMarket.Input.Market;

/// <summary>Finds the fields of auctions, strategies and days that cannot apply.</summary>
internal sealed class CompetitionValidator(MarketSection market, Faults faults)
{
    /// <summary>The result has a row for each company on each day, and must still be a file that check reads.</summary>
    private const int MostCompanyDays = 1_000_000;

    private const string NeedsPrices = "needs market.auction first-price or second-price";

    public void Validate()
    {
        ValidateDays();
        if (!market.Auction.IsPriced())
        {
            RefuseBidding();
            return;
        }

        foreach (var firm in market.Firms())
        {
            ValidateStrategy(Array.ConvertAll(firm, company => market.Companies[company]));
        }

        WarnOfLoneRings();
    }

    private void ValidateDays()
    {
        var mostDays = Math.Max(1, MostCompanyDays / Math.Max(1, market.Companies.Count));
        if (market.Days > mostDays)
        {
            faults.Add(
                market,
                nameof(market.Days),
                $"expected at most {mostDays} with {market.Companies.Count} companies, found {market.Days}"
            );
        }

        foreach (var company in market.Companies.Where(company => company.FirstDay > market.Days))
        {
            faults.Warn(company, nameof(company.FirstDay), $"it never enters, since market.days is {market.Days}");
        }
    }

    /// <summary>The lowest-cost auction has no values to shade, withhold or learn from.</summary>
    private void RefuseBidding()
    {
        if (market.Lots != MarketLots.Nodes && market.Rule != MarketRule.Central)
        {
            faults.Add(market, nameof(market.Lots), $"{Json.Name(market.Lots)} {NeedsPrices}");
        }

        if (market.Disclosure != AuctionDisclosure.Outcome)
        {
            faults.Add(market, nameof(market.Disclosure), $"{Json.Name(market.Disclosure)} {NeedsPrices}");
        }

        foreach (var company in market.Companies)
        {
            if (company.Strategy != CompanyStrategy.Truthful)
            {
                faults.Add(company, nameof(company.Strategy), $"{Json.Name(company.Strategy)} {NeedsPrices}");
            }
            else if (company.BidShare is not null)
            {
                faults.Add(company, nameof(company.BidShare), $"a share of a bid {NeedsPrices}");
            }

            if (company.Ring is not null)
            {
                faults.Add(company, nameof(company.Ring), $"a ring {NeedsPrices}");
            }
        }
    }

    private void ValidateStrategy(Company[] firm)
    {
        var shading = Array.Find(firm, company => company.Strategy == CompanyStrategy.Shade);
        var sharing = Array.Find(firm, company => company.BidShare is not null);
        if (shading is not null && sharing is null && !faults.IsUnreadable(shading, nameof(shading.BidShare)))
        {
            faults.Add(shading, nameof(shading.BidShare), "expected the share of its values that it bids, such as 0.8");
        }

        // Only a warning, so that an experiment can vary the strategy of a company that has a share.
        if (sharing is not null && shading is null)
        {
            faults.Warn(sharing, nameof(sharing.BidShare), "has no effect, since its strategy is not shade");
        }

        if (Array.FindAll(firm, company => company.Strategy == CompanyStrategy.External) is [var first, var second, ..])
        {
            faults.Add(
                second,
                nameof(second.Strategy),
                $"expected nothing; the program of {Words.Quote(first.Id)}, which has the same owner, bids for both"
            );
        }
    }

    private void WarnOfLoneRings()
    {
        var rings = market.Companies.Where(company => company.Ring is not null).GroupBy(company => company.Ring!);
        foreach (var ring in rings.Where(ring => ring.Count() == 1))
        {
            faults.Warn(ring.First(), nameof(Company.Ring), $"no other company is in the ring {Words.Quote(ring.Key)}");
        }
    }
}
