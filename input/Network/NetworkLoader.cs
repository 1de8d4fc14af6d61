using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;
using FreightMarket.Model.Travel;

namespace FreightMarket.Input.Network;

/// <summary>
/// Reads the files and tables that the network metric names, so that the scenario needs them no more.
/// </summary>
internal sealed class NetworkLoader
{
    /// <summary>A table's header stands within this many characters of its start.</summary>
    private const int HeadLength = 8192;

    private readonly TravelSettings _travel;
    private readonly string? _folder;
    private readonly Faults _faults;
    private readonly TntpReader _tntp;

    private NetworkLoader(TravelSettings travel, string? folder, Faults faults)
    {
        _travel = travel;
        _folder = folder;
        _faults = faults;
        _tntp = new TntpReader(travel, faults);
    }

    /// <summary>
    /// The settings with their <see cref="TravelSettings.Roads"/>, or without them if the network has faults. Paths are
    /// relative to the folder; without one, no file is opened.
    /// </summary>
    public static TravelSettings Load(TravelSettings travel, string? folder, Faults faults)
    {
        var roads = travel.Roads ?? new NetworkLoader(travel, folder, faults).Read();
        return travel with { Roads = roads, Gmns = null, Observations = null };
    }

    /// <summary>The same for roads that were read from a map. The draft has their zones.</summary>
    public static TravelSettings WithDemand(
        TravelSettings travel,
        RoadNetwork roads,
        RoadDraft draft,
        string folder,
        Faults faults
    ) =>
        Load(
            travel with
            {
                Roads = new NetworkLoader(travel, folder, faults).WithDemand(roads, draft),
            },
            folder,
            faults
        );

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

        return WithDemand(NetworkUnits.Settle(draft, _travel, _faults), draft);
    }

    private RoadNetwork WithDemand(RoadNetwork roads, RoadDraft draft)
    {
        var periods = _travel.Periods ?? [];
        var observations = new ObservationReader(roads, periods, _faults).Read(_travel.Observations ?? []);
        var trips = _travel.Gmns is { } tables
            ? Gmns().ReadTrips(draft, tables.Demand ?? [])
            : ReadTrips(draft, _travel, _travel.Trips);
        return roads with
        {
            Demands =
            [
                new RoadDemand(null, 1, trips ?? TripTable.Empty, [.. observations[null]]),
                .. periods.Select(period => new RoadDemand(
                    period.Id,
                    period.Scale,
                    ReadTrips(draft, period, period.Trips),
                    [.. observations[period.Id]]
                )),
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
            _faults.Add(
                _travel,
                nameof(_travel.Net),
                "missing; the network metric expects the path of a network file, or gmns, or osm"
            );
        }
    }

    private RoadDraft ReadNetwork()
    {
        var draft = _travel.Gmns is { } tables
            ? Gmns().ReadNetwork(tables.Links, tables.Nodes)
            : ReadFiles(Resolve(_travel, "net", _travel.Net!));
        return draft.Links.Count > 0 || _faults.Errors.Count > 0
            ? draft
            : throw new InputException(
                _faults.OriginOf(_travel),
                "expected a network with at least one link that cars may use"
            );
    }

    private RoadDraft ReadFiles(string net)
    {
        var nodes = _travel.Nodes is null ? null : Resolve(_travel, "nodes", _travel.Nodes);
        if (OpenTntp(net, nameof(GmnsLink.FromNodeId), nameof(GmnsLink.ToNodeId)) is not { } file)
        {
            return Gmns(ConfigBeside(net))
                .ReadNetwork(Table<GmnsLink>(net, "link"), nodes is null ? null : Table<GmnsNode>(nodes, "node"));
        }

        var draft = _tntp.ReadNetwork(file);
        if (nodes is not null && OpenTntp(nodes, nameof(GmnsNode.XCoord)) is { } positions)
        {
            TntpReader.ReadPositions(draft, positions);
        }
        else if (nodes is not null)
        {
            Gmns().ReadPositions(draft, Table<GmnsNode>(nodes, "node"));
        }

        return draft;
    }

    private TripTable? ReadTrips(RoadDraft draft, object owner, string? trips) =>
        trips is null
            ? null
            : _faults.Catch(() =>
            {
                var path = Resolve(owner, "trips", trips);
                return OpenTntp(path, nameof(GmnsDemand.OZoneId), nameof(GmnsDemand.DZoneId)) is { } file
                    ? _tntp.ReadTrips(draft, file)
                    : Gmns().ReadTrips(draft, Table<GmnsDemand>(path, "demand"));
            });

    /// <summary>
    /// Null for a GMNS table: a workbook, or a text that names one of these columns. The file's ending says nothing.
    /// </summary>
    private TntpFile? OpenTntp(string path, params string[] columns)
    {
        var namesSheet = !File.Exists(path) && path.Contains('#');
        if ((namesSheet ? null : TextFile.ReadBytes(path, _faults)) is not { } bytes || Workbook.Recognises(bytes))
        {
            return null;
        }

        var head = TextFile.Decode(bytes.AsSpan(0, Math.Min(bytes.Length, HeadLength)), path, null);
        var uncommented = Spelling.Bare(string.Concat(head.Split('\n').Where(line => !line.Contains('~'))));
        return columns.Select(Spelling.Bare).Any(uncommented.Contains)
            ? null
            : new TntpFile(path, TextFile.Decode(bytes, path, _faults), _faults);
    }

    private GmnsConfig? ConfigBeside(string links)
    {
        var path = Path.Combine(Path.GetDirectoryName(links) ?? "", "config.csv");
        if (_travel.LengthUnit is not null || !File.Exists(path))
        {
            return null;
        }

        var namesUnit = Spelling.Bare(TextFile.Read(path)).Contains(Spelling.Bare(nameof(GmnsConfig.LongLength)));
        return namesUnit ? Table<GmnsConfig>(path, "config").ElementAtOrDefault(0) : null;
    }

    private GmnsReader Gmns(GmnsConfig? config = null) => new(_travel, config, _faults);

    private IReadOnlyList<T> Table<T>(string path, string sheet) => new Binder(_faults).BindTable<T>(path, sheet);

    private string Resolve(object owner, string field, string path) =>
        _folder is not null
            ? TextFile.Resolve(_folder, path)
            : throw new InputException([
                new Fault(_faults.OriginOf(owner), field, "expected inline tables in gmns; no file is opened here"),
            ]);
}
