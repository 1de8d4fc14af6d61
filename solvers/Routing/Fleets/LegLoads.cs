namespace FreightMarket.Solvers.Routing.Fleets;

/// <summary>The load on a leg, and the most that its trip carries up to that leg and from that leg on.</summary>
internal struct LegLoads
{
    public Load Aboard;
    public Load PeakBefore;
    public Load PeakAfter;

    public readonly Load Peak => Load.Max(PeakBefore, PeakAfter);
}
