namespace FreightMarket.Model.Network;

internal sealed record NetworkResult;
