namespace FreightMarket.Model;

/// <summary><paramref name="Count"/> vehicles of a fleet in use over a half-open period.</summary>
internal sealed record FleetUse(string Fleet, double Start, double End, int Count = 1);
