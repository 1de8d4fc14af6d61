namespace FreightMarket.Model.Market;

internal sealed record MarketSection;
