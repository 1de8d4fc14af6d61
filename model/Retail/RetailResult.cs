namespace FreightMarket.Model.Retail;

internal sealed record RetailResult;
