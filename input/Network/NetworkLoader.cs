using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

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
    private readonly GmnsReader _gmns;

    private NetworkLoader(TravelSettings travel, string? folder, Faults faults)
    {
        _travel = travel;
        _folder = folder;
        _faults = faults;
        _tntp = new TntpReader(travel, faults);
        _gmns = new GmnsReader(travel, faults);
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

        WarnOfUnreadNodes(draft);
        return WithDemand(NetworkUnits.Settle(draft, _travel, _faults), draft);
    }

    private RoadNetwork WithDemand(RoadNetwork roads, RoadDraft draft)
    {
        var periods = _travel.Periods ?? [];
        var observations = new ObservationReader(roads, periods, _faults).Read(_travel.Observations ?? []);
        var trips = _travel.Gmns is { } tables
            ? _gmns.ReadTrips(draft, tables.Demand ?? [])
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
            _faults.AddMissing(
                _travel,
                nameof(_travel.Net),
                "missing; the network metric expects the path of a network file, or gmns, or osm"
            );
        }
    }

    private RoadDraft ReadNetwork()
    {
        var draft = _travel.Gmns is { } tables
            ? _gmns.ReadNetwork(tables.Links, tables.Nodes, FileOf(tables.Links))
            : ReadFiles(Resolve(_travel, "net", _travel.Net!));
        return draft.Links.Count > 0 || _faults.Errors.Count > 0
            ? draft
            : throw new InputException(
                _faults.OriginOf(_travel),
                "expected a network with at least one link that cars or trucks may use"
            );
    }

    private RoadDraft ReadFiles(string net)
    {
        var nodes = _travel.Nodes is null ? null : Resolve(_travel, "nodes", _travel.Nodes);
        if (OpenTntp(net, nameof(GmnsLink.FromNodeId), nameof(GmnsLink.ToNodeId)) is not { } file)
        {
            return _gmns.ReadNetwork(
                Table<GmnsLink>(net, "link"),
                nodes is null ? null : Table<GmnsNode>(nodes, "node"),
                net
            );
        }

        if (_travel.SpeedKmh is not null)
        {
            _faults.Warn(new Origin(net), null, "a TNTP file has its own times, so speedKmh is not used");
        }

        var draft = _tntp.ReadNetwork(file);
        if (nodes is not null && OpenTntp(nodes, nameof(GmnsNode.XCoord)) is { } positions)
        {
            _tntp.ReadPositions(draft, positions);
        }
        else if (nodes is not null)
        {
            _gmns.ReadPositions(draft, Table<GmnsNode>(nodes, "node"));
        }

        return draft;
    }

    private TripTable? ReadTrips(RoadDraft draft, object owner, string? trips) =>
        trips is null
            ? null
            : _faults.Catch(() =>
            {
                var path = Resolve(owner, "trips", trips);
                if (OmxFile.Open(path, _faults) is { } omx)
                {
                    return _gmns.ReadTrips(draft, omx.Chosen("volume"));
                }

                return OpenTntp(path, nameof(GmnsDemand.OZoneId), nameof(GmnsDemand.DZoneId)) is { } file
                    ? _tntp.ReadTrips(draft, file)
                    : _gmns.ReadTrips(draft, Table<GmnsDemand>(path, "demand"));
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

        const string Expected = "a TNTP file or a GMNS table";
        var head = TextFile.Decode(bytes.AsSpan(0, Math.Min(bytes.Length, HeadLength)), path, null, Expected);
        if (FileFormat.OfText(head) is { } format)
        {
            throw FileFormat.Refusal(path, Expected, format);
        }

        var uncommented = Spelling.Bare(string.Concat(head.Split('\n').Where(line => !line.Contains('~'))));
        return columns.Select(Spelling.Bare).Any(uncommented.Contains)
            ? null
            : new TntpFile(path, TextFile.Decode(bytes, path, _faults), _faults);
    }

    /// <summary>The file that the rows were read from; null if they are inline.</summary>
    private string? FileOf(IReadOnlyList<GmnsLink> links) =>
        _folder is not null
        && links is [var first, ..]
        && _faults.OriginOf(first) is var origin
        && origin.Within?.StartsWith("row ", StringComparison.Ordinal) == true
            ? origin.File
            : null;

    private void WarnOfUnreadNodes(RoadDraft draft)
    {
        var hasTrips = _travel.Trips is not null || _travel.Gmns?.Demand is not null;
        var hasNodes = _travel.Nodes is not null || _travel.Gmns?.Nodes is not null;
        if (hasTrips && !hasNodes && draft.LinkTable is { } links && NodesBeside(links) is { } nodes)
        {
            _faults.Warn(
                new Origin(nodes),
                null,
                "not read, so the trips' zones are taken for node ids; to use its zones, name it in nodes (--nodes)"
            );
        }
    }

    private static string? NodesBeside(string links)
    {
        var path = Path.Combine(Path.GetDirectoryName(links) ?? "", "node.csv");
        return File.Exists(path) ? path : null;
    }

    private IReadOnlyList<T> Table<T>(string path, string sheet) => new Binder(_faults).BindTable<T>(path, sheet);

    private string Resolve(object owner, string field, string path) =>
        _folder is not null
            ? TextFile.Resolve(_folder, path)
            : throw new InputException([
                new Fault(_faults.OriginOf(owner), field, "expected inline tables in gmns; no file is opened here"),
            ]);
}
