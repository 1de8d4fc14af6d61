using FreightMarket.Model.Network;

namespace FreightMarket.Model.Travel;

/// <summary>
/// Where a scenario's rows are, and what a drive between two of them takes. Drives are computed on demand.
/// </summary>
internal abstract class Geography
{
    private readonly Dictionary<string, Place> _places = [];
    private readonly HashSet<string> _cordonPlaces;
    private readonly Lazy<Site?> _cordonCentre;

    protected Geography(Scenario scenario)
    {
        foreach (var place in scenario.Places)
        {
            _places.TryAdd(place.Id, place);
        }

        Policy = scenario.Policy ?? Policy.None;
        _cordonPlaces = [.. Policy.Cordon?.Places ?? []];
        _cordonCentre = new(() => Policy.Cordon?.Centre is { } centre ? Place(centre) : null);
    }

    public Policy Policy { get; }

    /// <summary>False under a matrix without distances: distance figures are then null.</summary>
    public virtual bool HasKm => true;

    /// <summary>Whether a way round by another site is sure to save neither time nor money.</summary>
    public virtual bool IsMetric => false;

    protected double Toll => Policy.Cordon?.Toll ?? 0;

    /// <summary>
    /// On a network, drives take the times in <paramref name="network"/>, or free-flow times without it, and the
    /// <paramref name="workers"/> search the roads; by default, on all cores.
    /// </summary>
    public static Geography Of(Scenario scenario, NetworkResult? network = null, Workers? workers = null) =>
        scenario.Travel.Metric switch
        {
            TravelMetric.Matrix => new MatrixGeography(scenario),
            TravelMetric.Network => NetworkGeography.Of(scenario, network, workers),
            _ => new FormulaGeography(scenario),
        };

    public Site Locate(Located row) => row.Place is { } place && row is not Model.Place ? Place(place) : Resolve(row);

    public Site Place(string id) => Resolve(_places.GetValueOrDefault(id) ?? new Place { Id = id });

    public virtual bool HasPlace(string id) => _places.ContainsKey(id);

    /// <summary>The drive, or <see cref="Drive.Impossible"/> where there is no leg or path.</summary>
    public abstract Drive Between(Site from, Site to);

    /// <summary>The minutes of a drive that leaves at the given time. Leaving later never arrives earlier.</summary>
    public virtual double MinutesAt(Site from, Site to, double departure) => Between(from, to).Minutes;

    /// <summary>Whether the scenario says what this drive takes; only a matrix can leave one out.</summary>
    public virtual bool HasLeg(Site from, Site to) => true;

    /// <summary>
    /// Says that most drives among these rows will be asked for, so that a network finds them at once and keeps them.
    /// </summary>
    public virtual void Expect(IEnumerable<Located> rows) { }

    /// <summary>
    /// What an actor needs to travel among these sites, which it knows by their positions in the list.
    /// </summary>
    public abstract TravelTable Slice(IReadOnlyList<Site> sites);

    public bool InCordon(Site site)
    {
        if (Policy.Cordon is not { } cordon)
        {
            return false;
        }

        return _cordonPlaces.Contains(site.Name)
            || (_cordonCentre.Value is { } centre && StraightKm(centre, site) <= cordon.RadiusKm);
    }

    /// <summary>The km as the crow flies, or null where the two sites have no coordinates of one kind.</summary>
    public static double? StraightKm(Site from, Site to) =>
        (from, to) switch
        {
            ({ Plane: { } a }, { Plane: { } b }) => a.StraightTo(b),
            ({ Globe: { } a }, { Globe: { } b }) => a.ArcTo(b),
            _ => null,
        };

    /// <summary>The site of a row's own location.</summary>
    protected virtual Site Resolve(Located row) =>
        new(row.Id)
        {
            Plane = row is { X: { } x, Y: { } y } ? new Point(x, y) : null,
            Globe = row is { Lon: { } lon, Lat: { } lat } ? new Point(lon, lat) : null,
        };
}
