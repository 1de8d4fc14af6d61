namespace FreightMarket.Model.City;

internal sealed record Totals;
