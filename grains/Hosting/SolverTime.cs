namespace FreightMarket.Grains.Hosting;

/// <summary>The number and the total time of the solver steps of one kind in this process.</summary>
internal sealed record SolverTime(int Steps, double Seconds);
