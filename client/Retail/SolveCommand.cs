namespace FreightMarket.Client.Retail;

internal sealed class SolveCommand() : ExplainedCommand("solve", "Not built yet.");
