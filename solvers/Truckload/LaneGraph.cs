using FreightMarket.Model.Travel;
using FreightMarket.Model.Truckload;

namespace FreightMarket.Solvers.Truckload;

/// <summary>A lane in numbers. Its origin and destination are sites, and absent window ends are infinite.</summary>
internal sealed record LaneArc(int Origin, int Destination, Drive Drive, double WeightCost)
{
    public double PickupFrom { get; init; }

    public double PickupTo { get; init; }

    public double DeliverFrom { get; init; }

    public double DeliverTo { get; init; }
}

/// <summary>
/// A part's sites, lanes and bans, and how time passes along them. Starting a step earlier never ends it later, since a
/// truck may wait. A time that cannot be met is infinite: positive going forward, negative going back.
/// </summary>
internal sealed class LaneGraph
{
    /// <summary>
    /// Forgives the rounding of binary fractions at a limit, and stays well inside what check forgives.
    /// </summary>
    public const double Noise = 1e-7;

    public const double Never = double.PositiveInfinity;

    private const int MostCachedDrives = 2_000_000;

    private readonly (double From, double To)[][] _bans;
    private readonly int[] _originRank;
    private readonly Drive[]?[] _toOrigins;
    private readonly Drive[]?[] _toBase;
    private readonly double[] _pay;

    public LaneGraph(TruckloadPart part)
    {
        Part = part;
        Section = part.Section;
        var sites = part.Places.Index().ToDictionary(place => place.Item, place => place.Index);
        Hauls = [.. Section.Lanes.Select(lane => ToHaul(lane, sites[lane.Origin], sites[lane.Destination]))];
        Bases = [.. part.Fleets.Select(fleet => sites[fleet.Place!])];
        Admitted = [.. part.Fleets.Select(fleet => Section.Lanes.Select(lane => lane.Admits(fleet)).ToArray())];
        Origins = [.. Hauls.Select(haul => haul.Origin).Distinct()];
        _originRank = new int[Sites];
        foreach (var (rank, origin) in Origins.Index())
        {
            _originRank[origin] = rank;
        }

        var bans = part
            .Bans.SelectMany(ban => ban.Places, (ban, place) => (Place: place, Period: (ban.From, ban.To)))
            .ToLookup(ban => ban.Place, ban => ban.Period);
        _bans = [.. part.Places.Select(place => bans[place].ToArray())];
        (_toOrigins, _toBase) = (new Drive[Sites][], new Drive[Sites][]);
        _pay = new double[Section.MaxLoadsPerTrip];
        for (var load = 0; load < _pay.Length; load++)
        {
            // A pay this high is never worth paying, and it must stay a number.
            _pay[load] =
                load == 0
                    ? Section.DriverPayPerLoad
                    : Math.Min(_pay[load - 1] * Section.DriverPayFactor, 1e4 * Limits.Magnitude);
        }

        MaxKm = (Section.MaxTripKm ?? Never) + Noise;
    }

    public TruckloadPart Part { get; }

    public TruckloadSection Section { get; }

    public LaneArc[] Hauls { get; }

    /// <summary>The site of each fleet.</summary>
    public int[] Bases { get; }

    /// <summary>By fleet and lane.</summary>
    public bool[][] Admitted { get; }

    public int[] Origins { get; }

    public double MaxKm { get; }

    public int Sites => Part.Places.Count;

    /// <summary>For a load that follows so many others.</summary>
    public double Pay(int before) => _pay[before];

    public Drive ToOrigin(int site, int origin) =>
        (long)site * Origins.Length > MostCachedDrives
            ? Part.Travel.Between(site, origin)
            : (_toOrigins[site] ??= From(site))[_originRank[origin]];

    public Drive ToBase(int site, int fleet) => (_toBase[Bases[fleet]] ??= Towards(Bases[fleet]))[site];

    public bool MayStartWith(Drive empty) =>
        !((Part.Travel.HasKm ? empty.Km : empty.Minutes) > Section.MaxEmptyStartKm + Noise);

    /// <summary>When a truck that is ready can set out.</summary>
    public double Leave(int from, int to, double minutes, double ready)
    {
        while (minutes > 0 && (Met(from, ready, minutes) ?? Met(to, ready, minutes)) is { } ban)
        {
            ready = ban.To;
        }

        return minutes < Drive.Unreachable ? ready : Never;
    }

    public double Arrive(int from, int to, double minutes, double ready) => Leave(from, to, minutes, ready) + minutes;

    public double LatestLeave(int from, int to, double minutes, double arriveBy)
    {
        var leaves = arriveBy - minutes;
        while (minutes > 0 && (Met(from, leaves, minutes) ?? Met(to, leaves, minutes)) is { } ban)
        {
            // Far from 0, the subtraction alone might not clear the ban.
            leaves = Math.Min(ban.From - minutes, Math.BitDecrement(leaves));
        }

        return minutes < Drive.Unreachable ? leaves : -Never;
    }

    /// <summary>When a truck that reaches the origin at this time has unloaded.</summary>
    public double Carry(LaneArc haul, double arrival)
    {
        var loading = Math.Max(arrival, haul.PickupFrom);
        var unloading = Math.Max(
            Arrive(haul.Origin, haul.Destination, haul.Drive.Minutes, loading + Section.LoadMinutes),
            haul.DeliverFrom
        );
        return loading > haul.PickupTo + Noise || unloading > haul.DeliverTo + Noise
            ? Never
            : unloading + Section.UnloadMinutes;
    }

    /// <summary>The latest arrival at the origin from which a truck has unloaded by this time.</summary>
    public double LatestArrival(LaneArc haul, double unloadedBy)
    {
        var unloading = Math.Min(unloadedBy - Section.UnloadMinutes, haul.DeliverTo);
        var loading = Math.Min(
            LatestLeave(haul.Origin, haul.Destination, haul.Drive.Minutes, unloading) - Section.LoadMinutes,
            haul.PickupTo
        );
        return unloading < haul.DeliverFrom - (2 * Noise) || loading < haul.PickupFrom - (2 * Noise) ? -Never : loading;
    }

    private (double From, double To)? Met(int site, double leaves, double minutes)
    {
        foreach (var ban in _bans[site])
        {
            if (leaves + Noise < ban.To && leaves + minutes > ban.From + Noise)
            {
                return ban;
            }
        }

        return null;
    }

    private Drive[] From(int site) => Array.ConvertAll(Origins, origin => Part.Travel.Between(site, origin));

    private Drive[] Towards(int site) =>
        [.. Enumerable.Range(0, Sites).Select(from => Part.Travel.Between(from, site))];

    private LaneArc ToHaul(Lane lane, int origin, int destination)
    {
        var drive = Part.Travel.Between(origin, destination);
        return new LaneArc(origin, destination, drive, drive.Km * (lane.Tonnes * lane.CostPerTonneKm))
        {
            PickupFrom = lane.PickupFrom ?? -Never,
            PickupTo = lane.PickupTo ?? Never,
            DeliverFrom = lane.DeliverFrom ?? -Never,
            DeliverTo = lane.DeliverTo ?? Never,
        };
    }
}
