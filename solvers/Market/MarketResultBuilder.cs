using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>Turns the companies' final tours and quantities into the result, with its statistics.</summary>
/// <param name="layout">The layout of the outcome's day.</param>
internal sealed class MarketResultBuilder(MarketLayout layout, MarketOutcome outcome)
{
    private readonly Territory _territory = new(layout);
    private readonly double _quantity = outcome.Quantities.Sum();

    private MarketSection Market => layout.Market;

    private double Price => Market.BenefitPerUnit - (Market.PriceSlope * _quantity);

    private IEnumerable<MarketBid> AuctionBids =>
        outcome.Rounds.Where(round => round.Kind == RoundKind.Auction).SelectMany(round => round.Bids);

    public MarketResult Build()
    {
        var today = Today();
        var row = Row(today);
        var firms = FirmResult.AllOf(Market, [row]);
        var hasOwners = Market.Companies.Any(company => company.Owner is not null);
        MarketDay[] days = [.. outcome.EarlierDays, row with { Firms = hasOwners ? firms : null }];
        FirmResult WithKm(FirmResult firm, int[] companies) =>
            firm with
            {
                Km = Km(companies.Sum(company => today.Companies[company].Km)),
                EmptyKm = Km(companies.Sum(company => today.Companies[company].EmptyKm)),
            };

        return today with
        {
            Firms = [.. firms.Zip(layout.Firms, WithKm)],
            Days = days,
            Mean = MarketMean.Of(days) with { Firms = FirmResult.AllOf(Market, days) },
        };
    }

    private MarketResult Today()
    {
        var byCompany = layout.Firms.Zip(outcome.Disclosures).SelectMany(firm => firm.First.Zip(firm.Second.Companies));
        CompanyDisclosure[] disclosed =
        [
            .. byCompany.OrderBy(company => company.First).Select(company => company.Second),
        ];
        CompanyResult[] companies = [.. disclosed.Select(Company)];
        var profit = companies.Sum(company => company.Profit);
        var km = Km(companies.Sum(company => company.Km));
        var emptyKm = Km(companies.Sum(company => company.EmptyKm));
        var firmShares = layout.Firms.Select(firm => firm.Sum(company => companies[company].Share));

        // The area between the demand curve and the price.
        var surplus = Market.PriceSlope * _quantity * _quantity / 2;
        return new MarketResult
        {
            TotalProfit = profit,
            Price = Price,
            Discounts = outcome.Discounts.Sum(),
            ShipperSurplus = surplus + outcome.Discounts.Sum(),
            Welfare = profit + surplus,
            NetWelfare = profit + surplus - Market.Companies.Sum(company => company.FixedCostPerDay),
            NetPrice = Price - Ratio(outcome.Discounts.Sum(), _quantity),
            DiscountsUnserved = DiscountsUnserved(companies),
            RoundLimitReached = outcome.RoundLimitReached,
            Quantity = _quantity,
            ServedShare = Ratio(_quantity, _territory.Production.Sum() + _territory.Attraction.Sum()),
            Herfindahl = _quantity > 0 ? firmShares.Sum(share => share * share) : null,
            Km = km,
            EmptyKm = emptyKm,
            EmptyShare = Ratio(emptyKm, km),
            ContestedKmToBase = ContestedKmToBase(disclosed),
            Companies = companies,
            Rounds = outcome.Rounds,
        };
    }

    private MarketDay Row(MarketResult today) =>
        new()
        {
            Day = outcome.Roster.Day,
            TotalProfit = today.TotalProfit,
            Discounts = today.Discounts!.Value,
            Price = today.Price,
            Herfindahl = today.Herfindahl,
            Quantity = _quantity,
            ShipperSurplus = today.ShipperSurplus!.Value,
            Welfare = today.Welfare!.Value,
            NetWelfare = today.NetWelfare,
            NetPrice = today.NetPrice,
            DiscountsUnserved = today.DiscountsUnserved,
            Km = today.Km,
            EmptyKm = today.EmptyKm,
            ServedShare = today.ServedShare,
            BidsCut = AuctionBids.Count(bid => bid.CutFrom is not null),
            RoundLimitReached = today.RoundLimitReached,
            Companies = [.. today.Companies.Select(Row)],
        };

    private CompanyDay Row(CompanyResult today, int company) =>
        new()
        {
            Id = today.Id,
            Active = outcome.Roster.Active[company],
            Profit = today.Profit,
            Payments = outcome.Payments[company],
            Discounts = outcome.Discounts[company],
            NetProfit = today.NetProfit!.Value,
            Share = today.Share,
            BidShare = outcome.BidShares[company],
        };

    private static double? Ratio(double? part, double? whole) => whole > 0 ? part / whole : null;

    private double? Km(double? km) => layout.Geography.HasKm ? km : null;

    private double DiscountsUnserved(CompanyResult[] companies)
    {
        var served = companies
            .SelectMany(company => company.Tours)
            .SelectMany(tour => tour.Stops)
            .Select(stop => stop.Node)
            .ToHashSet();
        return AuctionBids.Sum(bid =>
            bid.Price * bid.Nodes.Count(node => !served.Contains(node)) / bid.Nodes.Count ?? 0
        );
    }

    private double? ContestedKmToBase(CompanyDisclosure[] companies)
    {
        var companiesThatKnow = Market.CompaniesThatKnow();
        var distances =
            from firm in layout.Firms
            from company in firm
            from node in companies[company].Tours.SelectMany(stops => stops)
            where companiesThatKnow[node].Length > firm.Length
            select Km(layout.Geography.Between(layout.Sites[node], layout.Base(company)).Km);
        return distances.Average();
    }

    private CompanyResult Company(CompanyDisclosure disclosure, int company)
    {
        Tour[] planned = [.. disclosure.Tours.Select(stops => new Tour(_territory, _territory.Depots[company], stops))];
        var quantity = outcome.Quantities[company];
        var supply = planned.Sum(tour => tour.Total.Supply);
        MarketTour[] tours = [.. planned.Select(tour => Tour(tour, quantity < supply ? quantity / supply : 1))];
        var profit = tours.Sum(tour => tour.Profit!.Value);
        var km = Km(tours.Sum(tour => tour.Km));
        var emptyKm = Km(tours.Sum(tour => tour.EmptyKm));
        var fixedCost = Market.Companies[company].FixedCostPerDay;
        return new CompanyResult
        {
            Id = Market.Companies[company].Id,
            Profit = profit,
            Payments = outcome.Payments[company],
            Discounts = outcome.Discounts[company],
            NetProfit = profit + outcome.Payments[company] - outcome.Discounts[company] - fixedCost,
            Quantity = quantity,
            Share = Ratio(quantity, _quantity),
            ProfitPerTour = Ratio(profit, tours.Length),
            ProfitPerHour = Ratio(profit * 60, tours.Sum(tour => tour.Minutes)),
            Km = km,
            EmptyKm = emptyKm,
            EmptyShare = Ratio(emptyKm, km),
            Mip = disclosure.Mip,
            BestReply = disclosure.BestReply,
            Tours = tours,
        };
    }

    /// <summary>A company that holds back carries the same <paramref name="share"/> of every amount.</summary>
    private MarketTour Tour(Tour tour, double share)
    {
        MarketStop[] stops =
        [
            .. tour.Stops.Zip(tour.Amounts(), (node, most) =>
                new MarketStop(
                    Market.Nodes[node].Id,
                    Numbers.Tidy(share * most.Pickup),
                    Numbers.Tidy(share * most.Delivery)
                )
            ),
        ];
        double km = 0;
        double emptyKm = 0;
        double charges = 0;
        double load = 0;
        for (var leg = 0; leg < tour.Legs; leg++)
        {
            var drive = _territory.Between(tour.From(leg), tour.To(leg), tour.Depot.Table);
            km += drive.Km;
            charges += drive.Charge;
            emptyKm += load <= Limits.Slack || leg == stops.Length ? drive.Km : 0;
            load = leg < stops.Length ? load - stops[leg].Delivery + stops[leg].Pickup : 0;
        }

        return new MarketTour
        {
            Minutes = tour.Total.Minutes,
            Profit = ((Price - tour.Depot.CostPerUnit) * share * tour.Total.Supply) - tour.Total.Cost,
            Km = Km(km),
            EmptyKm = Km(emptyKm),
            Charges = charges,
            Stops = stops,
        };
    }
}
