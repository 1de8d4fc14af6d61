namespace FreightMarket.Roads;

/// <summary>The euclidean, manhattan and greatCircle metrics.</summary>
internal sealed class FormulaGeography : Geography
{
    private readonly TravelFormula _formula;

    public FormulaGeography(Scenario scenario, string? vehicleClass = null)
        : base(scenario, vehicleClass)
    {
        var travel = scenario.Travel;
        _formula = new TravelFormula(travel.Metric, travel.SpeedKmh ?? 1, travel.Detour, Policy.ChargePerKm, Toll);
        _formula = _formula with
        {
            CordonChargePerKm = CordonChargePerKm,
            IsShutOut = Treatment.IsShutOut,
            Centre = Policy.Cordon?.Centre is { } centre ? Position(Place(centre)) : null,
            RadiusKm = Policy.Cordon?.RadiusKm ?? 0,
        };
    }

    public TravelMetric Metric => _formula.Metric;

    public override bool IsMetric => CordonChargePerKm == 0 && !Treatment.IsShutOut;

    public bool OnGlobe => Metric == TravelMetric.GreatCircle;

    public override Drive Between(Site from, Site to) =>
        _formula.Between(Position(from), Position(to), MindsCordon && InCordon(from), MindsCordon && InCordon(to));

    public override double KmInCordon(Site from, Site to) =>
        Between(from, to).Km * _formula.ShareInCordon(Position(from), Position(to), InCordon(from), InCordon(to));

    public override TravelTable Slice(IReadOnlyList<Site> sites) =>
        new()
        {
            Rows = [.. Enumerable.Range(0, sites.Count)],
            IsMetric = IsMetric,
            Formula = _formula with { Points = [.. sites.Select(Position)], InCordon = [.. sites.Select(InCordon)] },
        };

    protected override Geography Create(string? vehicleClass) => new FormulaGeography(Scenario, vehicleClass);

    private Point Position(Site site) => (OnGlobe ? site.Globe : site.Plane) ?? default;
}
