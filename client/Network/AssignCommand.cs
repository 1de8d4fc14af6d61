namespace FreightMarket.Client.Network;

internal sealed class AssignCommand() : ExplainedCommand("assign", "Not built yet.");
