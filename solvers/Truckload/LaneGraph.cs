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
/// A part's sites, lanes and bans for one class of trucks, and how time passes along them. Starting a step earlier
/// never ends it later, since a truck may wait. A time that cannot be met is infinite: positive going forward, negative
/// going back.
/// </summary>
internal sealed class LaneGraph
{
    /// <summary>The rounding error allowed at a limit. It is well below what `check` allows.</summary>
    public const double Tolerance = 1e-7;

    public const double Never = double.PositiveInfinity;

    private const int MostCachedDrives = 2_000_000;

    private readonly (double From, double To)[][] _bans;
    private readonly int[] _originRank;
    private readonly Drive[]?[] _toOrigins;
    private readonly Drive[]?[] _toBase;
    private readonly double[] _pay;

    /// <summary>For the class of this fleet, or of none in a part without fleets.</summary>
    private LaneGraph(TruckloadPart part, int? fleetOfClass)
    {
        var vehicleClass = fleetOfClass is null ? null : part.Fleets[fleetOfClass.Value].Class;
        Travel = fleetOfClass is null ? part.Travel.First : part.Travel.Of(fleetOfClass.Value);
        Part = part;
        Section = part.Section;
        var sites = part.Places.Index().ToDictionary(place => place.Item, place => place.Index);
        Arcs = [.. Section.Lanes.Select(lane => ToArc(lane, sites[lane.Origin], sites[lane.Destination]))];
        Bases = [.. part.Fleets.Select(fleet => sites[fleet.Place!])];
        Admitted = [.. part.Fleets.Select(fleet => Section.Lanes.Select(lane => lane.Admits(fleet)).ToArray())];
        Origins = [.. Arcs.Select(arc => arc.Origin).Distinct()];
        _originRank = new int[Sites];
        foreach (var (rank, origin) in Origins.Index())
        {
            _originRank[origin] = rank;
        }

        var bans = part
            .Bans.Where(ban => ban.Binds(vehicleClass))
            .SelectMany(ban => ban.Places, (ban, place) => (Place: place, Period: (ban.From, ban.To)))
            .ToLookup(ban => ban.Place, ban => ban.Period);
        _bans = [.. part.Places.Select(place => bans[place].ToArray())];
        _toOrigins = new Drive[Sites][];
        _toBase = new Drive[Sites][];
        _pay = new double[Section.MaxLoadsPerTrip];
        for (var load = 0; load < _pay.Length; load++)
        {
            // A pay this high is never worth paying, and it must stay a number.
            _pay[load] =
                load == 0
                    ? Section.DriverPayPerLoad
                    : Math.Min(_pay[load - 1] * Section.DriverPayFactor, 1e4 * Limits.Magnitude);
        }

        MaxKm = (Section.MaxTripKm ?? Never) + Tolerance;
    }

    public TruckloadPart Part { get; }

    public TravelTable Travel { get; }

    public TruckloadSection Section { get; }

    public LaneArc[] Arcs { get; }

    /// <summary>The site of each fleet.</summary>
    public int[] Bases { get; }

    /// <summary>Whether a fleet may take a lane, by fleet and then lane.</summary>
    public bool[][] Admitted { get; }

    public int[] Origins { get; }

    public double MaxKm { get; }

    public int Sites => Part.Places.Count;

    /// <summary>A graph for each fleet, shared by those of one profile; a part without fleets gets one too.</summary>
    public static LaneGraph[] ByFleet(TruckloadPart part)
    {
        var byProfile = part
            .Fleets.Index()
            .DistinctBy(fleet => fleet.Item.Profile)
            .ToLookup(fleet => fleet.Item.Profile, fleet => new LaneGraph(part, fleet.Index));
        return part.Fleets.Count == 0
            ? [new(part, null)]
            : [.. part.Fleets.Select(fleet => byProfile[fleet.Profile].Single())];
    }

    /// <summary>The driver's pay for a load that follows so many others on its trip.</summary>
    public double Pay(int before) => _pay[before];

    public Drive ToOrigin(int site, int origin) =>
        (long)site * Origins.Length > MostCachedDrives
            ? Travel.Between(site, origin)
            : (_toOrigins[site] ??= From(site))[_originRank[origin]];

    public Drive ToBase(int site, int fleet) => (_toBase[Bases[fleet]] ??= Towards(Bases[fleet]))[site];

    public bool MayStartWith(Drive empty) =>
        !((Travel.HasKm ? empty.Km : empty.Minutes) > Section.MaxEmptyStartKm + Tolerance);

    /// <summary>When a truck that is ready can set out.</summary>
    public double Leave(int from, int to, double minutes, double ready)
    {
        while (minutes > 0 && (BanInTheWay(from, ready, minutes) ?? BanInTheWay(to, ready, minutes)) is { } ban)
        {
            ready = ban.To;
        }

        return minutes < Drive.Unreachable ? ready : Never;
    }

    public double Arrive(int from, int to, double minutes, double ready) => Leave(from, to, minutes, ready) + minutes;

    public double LatestLeave(int from, int to, double minutes, double arriveBy)
    {
        var leaves = arriveBy - minutes;
        while (minutes > 0 && (BanInTheWay(from, leaves, minutes) ?? BanInTheWay(to, leaves, minutes)) is { } ban)
        {
            // Far from 0, the subtraction alone might not clear the ban.
            leaves = Math.Min(ban.From - minutes, Math.BitDecrement(leaves));
        }

        return minutes < Drive.Unreachable ? leaves : -Never;
    }

    /// <summary>When a truck that reaches the origin at this time has unloaded.</summary>
    public double Carry(LaneArc arc, double arrival)
    {
        var loading = Math.Max(arrival, arc.PickupFrom);
        var unloading = Math.Max(
            Arrive(arc.Origin, arc.Destination, arc.Drive.Minutes, loading + Section.LoadMinutes),
            arc.DeliverFrom
        );
        return loading > arc.PickupTo + Tolerance || unloading > arc.DeliverTo + Tolerance
            ? Never
            : unloading + Section.UnloadMinutes;
    }

    /// <summary>The latest arrival at the origin from which a truck has unloaded by this time.</summary>
    public double LatestArrival(LaneArc arc, double unloadedBy)
    {
        var unloading = Math.Min(unloadedBy - Section.UnloadMinutes, arc.DeliverTo);
        var loading = Math.Min(
            LatestLeave(arc.Origin, arc.Destination, arc.Drive.Minutes, unloading) - Section.LoadMinutes,
            arc.PickupTo
        );
        return unloading < arc.DeliverFrom - (2 * Tolerance) || loading < arc.PickupFrom - (2 * Tolerance)
            ? -Never
            : loading;
    }

    private (double From, double To)? BanInTheWay(int site, double leaves, double minutes)
    {
        foreach (var ban in _bans[site])
        {
            if (leaves + Tolerance < ban.To && leaves + minutes > ban.From + Tolerance)
            {
                return ban;
            }
        }

        return null;
    }

    private Drive[] From(int site) => Array.ConvertAll(Origins, origin => Travel.Between(site, origin));

    private Drive[] Towards(int site) => [.. Enumerable.Range(0, Sites).Select(from => Travel.Between(from, site))];

    private LaneArc ToArc(Lane lane, int origin, int destination)
    {
        var drive = Travel.Between(origin, destination);
        return new LaneArc(origin, destination, drive, drive.Km * (lane.Tonnes * lane.CostPerTonneKm))
        {
            PickupFrom = lane.PickupFrom ?? -Never,
            PickupTo = lane.PickupTo ?? Never,
            DeliverFrom = lane.DeliverFrom ?? -Never,
            DeliverTo = lane.DeliverTo ?? Never,
        };
    }
}
