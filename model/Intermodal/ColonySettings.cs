using System.ComponentModel;

namespace FreightMarket.Model.Intermodal;

/// <summary>The ant colony's parameters. Anghinolfi and others use neither prices nor annealing.</summary>
internal sealed record ColonySettings
{
    [Description("Ants in each iteration.")]
    [Between(1, 10_000)]
    public int Ants { get; init; } = 6;

    [Description("Iterations at effort 1, which effort multiplies; by default 8, or 100 without annealing.")]
    [Between(1, 1_000_000)]
    public int? Iterations { get; init; }

    [Description("The chance that an ant takes the most attractive box set instead of drawing one (q0).")]
    [Between(0, 1)]
    public double Exploitation { get; init; } = 0.9;

    [Description("The power of the pheromone in a box set's attraction (alpha); 0 makes the ants ignore it.")]
    [Between(0, 10)]
    public double PheromoneWeight { get; init; } = 1;

    [Description("The power of the estimated cost in a box set's attraction (beta).")]
    [Between(0, 10)]
    public double VisibilityWeight { get; init; } = 2;

    [Description("How far each iteration moves the trails towards the best plan (the global update's rho).")]
    [Between(0, 1)]
    public double Evaporation { get; init; } = 0.5;

    [Description("How far a trail fades when an ant takes it (the local update's rho).")]
    [Between(0, 1)]
    public double LocalDecay { get; init; } = 0.03;

    [Description("Whether ants and local search see the scarcity prices of slots and vehicles.")]
    public bool Prices { get; init; } = true;

    [Description("Whether local search anneals, and ends with one long run. Otherwise it never accepts a dearer plan.")]
    public bool Annealing { get; init; } = true;
}
