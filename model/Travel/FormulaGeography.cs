namespace FreightMarket.Model;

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

    private bool OnGlobe => _formula.Metric == TravelMetric.GreatCircle;

    public override Drive Between(Site from, Site to) =>
        _formula.Between(Position(from), Position(to), Toll > 0 && InCordon(to) && !InCordon(from));

    public override TravelTable Slice(IReadOnlyList<Site> sites) => new()
    {
        Rows = [.. Enumerable.Range(0, sites.Count)],
        Formula = _formula with { Points = [.. sites.Select(Position)], InCordon = [.. sites.Select(InCordon)] },
    };

    public override void Validate(Located row, Faults faults)
    {
        (string Field, double? Value)[] needed = OnGlobe ? [("lat", row.Lat), ("lon", row.Lon)] : [("x", row.X), ("y", row.Y)];
        var alternative = row is Place ? "" : ", or a place";
        foreach (var (field, _) in needed.Where(pair => pair.Value is null))
        {
            faults.Add(row, field, $"missing; the {Json.Name(_formula.Metric)} metric expects {needed[0].Field} and {needed[1].Field}{alternative}");
        }
    }

    private Point Position(Site site) => (OnGlobe ? site.Globe : site.Plane) ?? default;
}
