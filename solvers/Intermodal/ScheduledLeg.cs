using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// A drive at a fixed time, with the rigs allowed on it for each <see cref="BoxLoad"/>, the cheapest first.
/// </summary>
internal sealed class ScheduledLeg(LegKind kind, double start, double end)
{
    public LegKind Kind => kind;

    public double Start => start;

    public double End => end;

    public required Rig[][] Rigs { get; init; }
}
