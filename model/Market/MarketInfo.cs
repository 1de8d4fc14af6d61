namespace FreightMarket.Model.Market;

internal sealed class MarketInfo : ISectionInfo
{
    public string Name => "market";

    public bool IsIn(Scenario scenario) => scenario.Market is not null;

    public IEnumerable<Located> Locations(Scenario scenario) =>
        [.. scenario.Market!.Companies, .. scenario.Market.Nodes];

    public IEnumerable<IClassedVehicles> Fleets(Scenario scenario) => scenario.Market!.Companies;

    public IEnumerable<Figure> Figures(RunResult result) =>
        result.Market is not { } market
            ? []
            :
            [
                new("market.totalProfit", market.TotalProfit),
                new("market.price", market.Price),
                new("market.quantity", market.Quantity),
                new("market.servedShare", market.ServedShare),
                new("market.km", market.Km),
                new("market.emptyKm", market.EmptyKm),
                new("market.emptyShare", market.EmptyShare),
                new("market.herfindahl", market.Herfindahl),
                new("market.contestedKmToBase", market.ContestedKmToBase),
                new("market.rounds", market.Rounds?.Count),
                new("market.equilibrium", market.Equilibrium ? 1 : 0),
                new("market.welfare", market.Welfare),
                new("market.shipperSurplus", market.ShipperSurplus),
                new("market.discounts", market.Discounts),
                new("market.netWelfare", market.NetWelfare),
                new("market.netPrice", market.NetPrice),
                new("market.discountsUnserved", market.DiscountsUnserved),
                .. BoundOf(market),
                .. market.Companies.SelectMany(CompanyFigures.Of),
                .. CompanyFigures.OfLastDay(market.Firms),
                .. market.Mean?.Figures() ?? [],
            ];

    private static Figure[] BoundOf(MarketResult market) =>
        market.UpperBound is null ? [] : [new("market.upperBound", market.UpperBound), new("market.gap", market.Gap)];
}
