using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Market;

/// <summary>Recomputes the price, the profits and the statistics of a result whose tours keep the rules.</summary>
internal sealed class FigureCheck(MarketIndex index, MarketResult result, Verdict verdict)
{
    private readonly double _quantity = result
        .Companies.SelectMany(company => company.Tours)
        .Sum(tour => tour.Quantity());

    private double Price => index.Market.BenefitPerUnit - (index.Market.PriceSlope * _quantity);

    public void Run()
    {
        Sums[] companies = [.. result.Companies.Select(CheckCompany)];
        var total = Sums.Of(companies);
        verdict.Match("market.price", "the price", result.Price, Price);
        verdict.Match("market.total-profit", "the total profit", result.TotalProfit, total.Profit);
        CheckBound(total.Profit);
        MatchFigure("the quantity", result.Quantity, _quantity);
        MatchShare(
            "the served share",
            result.ServedShare,
            _quantity,
            index.Market.Nodes.Sum(node => node.Production + node.Attraction)
        );
        var firmQuantities = result
            .Companies.Zip(companies)
            .GroupBy(company => index.FirmOf[index.FindCompany(company.First.Id)!.Value])
            .Select(firm => firm.Sum(company => company.Second.Quantity));
        MatchShare(
            "the Herfindahl index",
            result.Herfindahl,
            firmQuantities.Sum(quantity => quantity * quantity),
            _quantity * _quantity
        );
        MatchDistances("the market", result.Km, result.EmptyKm, result.EmptyShare, total);
        MatchFigure(
            "the mean km from a contested node to its winner's base",
            result.ContestedKmToBase,
            ContestedKm().Average()
        );
    }

    /// <summary>The result holds no proof of its bound, so the bound is held only against the plan.</summary>
    private void CheckBound(double profit)
    {
        if (result.UpperBound is not { } bound)
        {
            if (result.Gap is not null || index.Market.Bound)
            {
                verdict.Break("market.bound", "the upper bound is not given");
            }

            return;
        }

        verdict.AtMost(
            "market.bound",
            "the total profit, beside its upper bound,",
            profit,
            bound + Verdict.Rounding + (1e-9 * Math.Abs(bound))
        );
        if (bound > 0 || result.Gap is not null)
        {
            verdict.Match(
                "market.bound",
                "the gap in per cent",
                100 * result.Gap ?? double.NaN,
                100 * (1 - (result.TotalProfit / bound))
            );
        }
    }

    private Sums CheckCompany(CompanyResult row)
    {
        var company = index.FindCompany(row.Id)!.Value;
        var sums = Sums.Of([.. row.Tours.Select((tour, at) => CheckTour(company, tour, $"{row.Id}'s tour {at + 1}"))]);
        verdict.Match("market.profit", $"{row.Id}'s profit", row.Profit, sums.Profit);
        MatchFigure($"{row.Id}'s quantity", row.Quantity, sums.Quantity);
        MatchShare($"{row.Id}'s share", row.Share, sums.Quantity, _quantity);
        MatchFigure($"{row.Id}'s profit a tour", row.ProfitPerTour, sums.Profit / row.Tours.Count);
        MatchFigure($"{row.Id}'s profit an hour", row.ProfitPerHour, sums.Profit * 60 / sums.Minutes);
        MatchDistances(row.Id, row.Km, row.EmptyKm, row.EmptyShare, sums);
        foreach (var exact in new[] { row.Mip, row.BestReply }.OfType<ExactProfit>())
        {
            verdict.AtMost("market.bound", $"the profit of {row.Id}'s exact model", exact.Profit, exact.UpperBound);
        }

        if (row.Mip is { Clusters: { } clusters } mip)
        {
            CheckClusters(row.Id, mip, clusters);
        }

        if (row.BestReply is { } reply)
        {
            verdict.AtMost(
                "market.bound",
                $"{row.Id}'s profit, beside its best reply,",
                sums.Profit,
                reply.Profit + 0.005
            );
        }

        return sums;
    }

    /// <summary>The clusters' tours are not in the result, so their figures are held only against each other.</summary>
    private void CheckClusters(string company, ExactProfit mip, IReadOnlyList<RoutedCluster> clusters)
    {
        verdict.Match("market.bound", $"{company}'s mip profit", mip.Profit, clusters.Sum(row => row.Profit));
        verdict.Match("market.bound", $"{company}'s mip bound", mip.UpperBound, clusters.Sum(row => row.UpperBound));
        foreach (var (position, cluster) in clusters.Index())
        {
            var name = $"{company}'s cluster {position + 1}";
            verdict.AtMost("market.bound", $"the tabu profit of {name}", cluster.TabuProfit, cluster.Profit);
            verdict.AtMost("market.bound", $"the profit of {name}", cluster.Profit, cluster.UpperBound);
            if (cluster.Proof == TourProof.Optimal)
            {
                verdict.Match(
                    "market.bound",
                    $"the bound of {name}, proved optimal,",
                    cluster.UpperBound,
                    cluster.Profit
                );
            }
        }
    }

    private Sums CheckTour(int company, MarketTour tour, string name)
    {
        var legs = index
            .Legs(company, tour)
            .ConvertAll(leg => (leg.Load, Drive: index.Drives[company].Between(leg.From, leg.To)));
        var sums = new Sums(
            ((Price - index.CostPerUnit(company)) * tour.Quantity()) - legs.Sum(leg => index.Cost(company, leg.Drive)),
            tour.Quantity(),
            legs.Sum(leg => leg.Drive.Minutes) + (tour.Stops.Count * index.Market.ServiceMinutes),
            legs.Sum(leg => leg.Drive.Km),
            legs.Where(leg => leg.Load == 0).Sum(leg => leg.Drive.Km)
        );
        verdict.MatchIfGiven("market.profit", $"the profit of {name}", tour.Profit, sums.Profit);
        MatchFigure($"the sum of charges on {name}", tour.Charges, legs.Sum(leg => leg.Drive.Charge));
        MatchDistances(name, tour.Km, tour.EmptyKm, null, sums);
        return sums;
    }

    private IEnumerable<double?> ContestedKm() =>
        from company in result.Companies
        from stop in company.Tours.SelectMany(tour => tour.Stops)
        let node = index.FindNode(stop.Node)!.Value
        where index.IsKnownToRivals(node) && index.Geography.HasKm
        select (double?)
            index.Geography.Between(index.Sites[node], index.Bases[index.FindCompany(company.Id)!.Value]).Km;

    private void MatchDistances(string owner, double? km, double? emptyKm, double? emptyShare, Sums sums)
    {
        MatchFigure($"the distance of {owner}", km, index.Geography.HasKm ? sums.Km : null);
        MatchFigure($"the empty distance of {owner}", emptyKm, index.Geography.HasKm ? sums.EmptyKm : null);
        MatchShare($"the empty share of {owner}", emptyShare, sums.EmptyKm, sums.Km);
    }

    // In per cent, since half a cent would be a wide margin on a share.
    private void MatchShare(string what, double? reported, double part, double whole) =>
        MatchFigure($"{what} in per cent", 100 * reported, 100 * part / whole);

    private void MatchFigure(string what, double? reported, double? recomputed) =>
        verdict.MatchIfGiven("market.figures", what, reported, recomputed);

    /// <summary>The recomputed figures of a tour, a company or the whole market.</summary>
    private sealed record Sums(double Profit, double Quantity, double Minutes, double Km, double EmptyKm)
    {
        public static Sums Of(Sums[] parts) =>
            new(
                parts.Sum(part => part.Profit),
                parts.Sum(part => part.Quantity),
                parts.Sum(part => part.Minutes),
                parts.Sum(part => part.Km),
                parts.Sum(part => part.EmptyKm)
            );
    }
}
