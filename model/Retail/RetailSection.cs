namespace FreightMarket.Model.Retail;

internal sealed record RetailSection;
