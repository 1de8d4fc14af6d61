using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market;

/// <summary>Turns the companies' final tours and quantities into the result, with its statistics.</summary>
internal sealed class MarketResultBuilder(MarketLayout layout, MarketOutcome outcome)
{
    private readonly Territory _territory = new(layout);
    private readonly double _quantity = outcome.Quantities.Sum();

    private MarketSection Market => layout.Market;

    private double Price => Market.BenefitPerUnit - (Market.PriceSlope * _quantity);

    public MarketResult Build(IReadOnlyList<Disclosure> disclosures)
    {
        CompanyResult[] companies = [.. disclosures.Select(Company)];
        var knowers = Market.Knowers();
        var km = Km(companies.Sum(company => company.Km));
        var emptyKm = Km(companies.Sum(company => company.EmptyKm));
        var contestedKm = disclosures.SelectMany(
            (disclosure, company) =>
                disclosure
                    .Tours.SelectMany(tour => tour)
                    .Where(node => knowers[node].Length > 1)
                    .Select(node => Km(layout.Geography.Between(layout.Sites[node], layout.Base(company)).Km))
        );
        return new MarketResult
        {
            TotalProfit = companies.Sum(company => company.Profit),
            Price = Price,
            RoundLimitReached = outcome.RoundLimitReached,
            Quantity = _quantity,
            ServedShare = Ratio(_quantity, _territory.Production.Sum() + _territory.Attraction.Sum()),
            Herfindahl = _quantity > 0 ? companies.Sum(company => company.Share * company.Share) : null,
            Km = km,
            EmptyKm = emptyKm,
            EmptyShare = Ratio(emptyKm, km),
            ContestedKmToBase = contestedKm.Average(),
            Companies = companies,
            Rounds = outcome.Rounds,
        };
    }

    private static double? Ratio(double? part, double? whole) => whole > 0 ? part / whole : null;

    private double? Km(double? km) => layout.Geography.HasKm ? km : null;

    private CompanyResult Company(Disclosure disclosure, int company)
    {
        Tour[] planned = [.. disclosure.Tours.Select(stops => new Tour(_territory, _territory.Depots[company], stops))];
        var quantity = outcome.Quantities[company];
        var supply = planned.Sum(tour => tour.Total.Supply);
        MarketTour[] tours = [.. planned.Select(tour => Tour(tour, quantity < supply ? quantity / supply : 1))];
        var profit = tours.Sum(tour => tour.Profit!.Value);
        var km = Km(tours.Sum(tour => tour.Km));
        var emptyKm = Km(tours.Sum(tour => tour.EmptyKm));
        return new CompanyResult
        {
            Id = Market.Companies[company].Id,
            Profit = profit,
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
            var drive = _territory.Between(tour.From(leg), tour.To(leg));
            km = km + drive.Km;
            charges = charges + drive.Charge;
            emptyKm += load <= Limits.Slack || leg == stops.Length ? drive.Km : 0;
            load = leg < stops.Length ? load - stops[leg].Delivery + stops[leg].Pickup : 0;
        }

        return new MarketTour
        {
            Minutes = tour.Total.Minutes,
            Profit = (Price * share * tour.Total.Supply) - tour.Total.Cost,
            Km = Km(km),
            EmptyKm = Km(emptyKm),
            Charges = charges,
            Stops = stops,
        };
    }
}
