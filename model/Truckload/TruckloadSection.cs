namespace FreightMarket.Model.Truckload;

internal sealed record TruckloadSection;
