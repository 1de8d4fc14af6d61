namespace FreightMarket.Model.Intermodal;

internal sealed record IntermodalSection;
