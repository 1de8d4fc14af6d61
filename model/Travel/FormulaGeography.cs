namespace FreightMarket.Model.Travel;

/// <summary>The euclidean, manhattan and greatCircle metrics.</summary>
internal sealed class FormulaGeography : Geography
{
    private readonly TravelFormula _formula;

    public FormulaGeography(Scenario scenario)
        : base(scenario)
    {
        var travel = scenario.Travel;
        _formula = new TravelFormula(travel.Metric, travel.SpeedKmh ?? 1, travel.Detour, Policy.ChargePerKm, Toll);
    }

    public TravelMetric Metric => _formula.Metric;

    public override bool IsMetric => true;

    public bool OnGlobe => Metric == TravelMetric.GreatCircle;

    public override Drive Between(Site from, Site to) =>
        _formula.Between(Position(from), Position(to), Toll > 0 && InCordon(to) && !InCordon(from));

    public override TravelTable Slice(IReadOnlyList<Site> sites) =>
        new()
        {
            Rows = [.. Enumerable.Range(0, sites.Count)],
            IsMetric = true,
            Formula = _formula with { Points = [.. sites.Select(Position)], InCordon = [.. sites.Select(InCordon)] },
        };

    private Point Position(Site site) => (OnGlobe ? site.Globe : site.Plane) ?? default;
}
