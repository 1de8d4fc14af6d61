namespace FreightMarket.Client.City;

internal sealed class CompareCommand() : ExplainedCommand("compare", "Not built yet.");
