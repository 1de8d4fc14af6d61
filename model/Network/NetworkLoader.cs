namespace FreightMarket.Model.Network;

/// <summary>Reads the files and tables that the network metric names, so that the scenario needs them no more.</summary>
internal sealed class NetworkLoader
{
    private static readonly string[] TableEndings = [".csv", ".tsv", ".xlsx"];

    private readonly TravelSettings _travel;
    private readonly string? _folder;
    private readonly Faults _faults;
    private readonly GmnsReader _gmns;
    private readonly TntpReader _tntp;

    private NetworkLoader(TravelSettings travel, string? folder, Faults faults)
    {
        (_travel, _folder, _faults) = (travel, folder, faults);
        (_gmns, _tntp) = (new GmnsReader(travel, faults), new TntpReader(travel, faults));
    }

    /// <summary>
    /// The settings with their <see cref="TravelSettings.Roads"/>, or without them if the network has faults. Paths are relative to the
    /// folder; without one, no file is opened.
    /// </summary>
    public static TravelSettings Load(TravelSettings travel, string? folder, Faults faults)
    {
        var roads = travel.Roads ?? new NetworkLoader(travel, folder, faults).Read();
        return travel with { Roads = roads, Gmns = null, Observations = null };
    }

    private RoadNetwork? Read()
    {
        var errors = _faults.Errors.Count;
        RequireOneSource();
        var draft = _faults.Errors.Count > errors ? null : _faults.Catch(ReadNetwork);

        // A link that could not be read would make the trips and the locations look wrong too.
        if (draft is null || _faults.Errors.Count > errors)
        {
            return null;
        }

        var roads = NetworkUnits.Settle(draft, _travel, _faults);
        var periods = _travel.Periods ?? [];
        var observations = new ObservationReader(roads, periods, _faults).Read(_travel.Observations ?? []);
        var trips = _travel.Gmns is { } tables ? _gmns.ReadTrips(draft, tables.Demand ?? []) : ReadTrips(draft, _travel, _travel.Trips);
        return roads with
        {
            Demands =
            [
                new RoadDemand(null, 1, trips ?? TripTable.Empty, [.. observations[null]]),
                .. periods.Select(
                    period => new RoadDemand(period.Id, period.Scale, ReadTrips(draft, period, period.Trips), [.. observations[period.Id]])),
            ],
        };
    }

    private void RequireOneSource()
    {
        if (_travel.Gmns is not null && (_travel.Net ?? _travel.Trips ?? _travel.Nodes) is not null)
        {
            _faults.Add(_travel, nameof(_travel.Gmns), "expected either gmns, or net, trips and nodes, but not both");
        }

        if (_travel is { Gmns: null, Net: null })
        {
            _faults.Add(_travel, nameof(_travel.Net), "missing; the network metric expects the path of a network file, or gmns");
        }

        if (_travel is { Gmns: null, Trips: null })
        {
            _faults.Add(_travel, nameof(_travel.Trips), "missing; the network metric expects the path of a trips file, or gmns");
        }
    }

    private RoadDraft ReadNetwork()
    {
        var draft = _travel switch
        {
            { Gmns: { } tables } => _gmns.ReadNetwork(tables.Links, tables.Nodes),
            { Net: { } net } when IsTable(net) => _gmns.ReadNetwork(
                Table<GmnsLink>(_travel, "net", net), _travel.Nodes is { } nodes ? Table<GmnsNode>(_travel, "nodes", nodes) : null),
            _ => ReadTntp(_travel.Net!),
        };
        return draft.Links.Count > 0 || _faults.Errors.Count > 0
            ? draft
            : throw new InputException(_faults.OriginOf(_travel), "expected a network with at least one link that cars may use");
    }

    private RoadDraft ReadTntp(string net)
    {
        var draft = _tntp.ReadNetwork(Resolve(_travel, "net", net));
        if (_travel.Nodes is { } nodes)
        {
            _tntp.ReadPositions(draft, Resolve(_travel, "nodes", nodes));
        }

        return draft;
    }

    private TripTable? ReadTrips(RoadDraft draft, object owner, string? path) => path is null ? null : _faults.Catch(() => IsTable(path)
        ? _gmns.ReadTrips(draft, Table<GmnsDemand>(owner, "trips", path))
        : _tntp.ReadTrips(draft, Resolve(owner, "trips", path)));

    private static bool IsTable(string path) =>
        TableEndings.Contains(Path.GetExtension(path).Split('#')[0], StringComparer.OrdinalIgnoreCase);

    private IReadOnlyList<T> Table<T>(object owner, string field, string path) =>
        new Binder(_faults).BindTable<T>(Resolve(owner, field, path), field);

    private string Resolve(object owner, string field, string path) => _folder is not null
        ? Binder.Resolve(_folder, path)
        : throw new InputException([new Fault(_faults.OriginOf(owner), field, "expected inline tables in gmns; no file is opened here")]);
}
