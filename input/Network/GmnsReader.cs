using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;
using FreightMarket.Model.Travel;

namespace FreightMarket.Input.Network;

/// <summary>Turns GMNS tables into nodes, links and trips.</summary>
internal sealed class GmnsReader(TravelSettings travel, GmnsConfig? config, Faults faults)
{
    /// <summary>Ends the id of an undirected link's second direction.</summary>
    private const string BackSuffix = ":back";

    private static readonly HashSet<string> CarlessUses =
    [
        "walk",
        "bike",
        "bus",
        "transit",
        "rail",
        "railway",
        "ferry",
        "none",
    ];

    private readonly (double Km, double Kmh) _units = UnitsOf(travel, config, faults);
    private readonly double _minutesPerUnit = (travel.TimeUnit ?? TimeUnit.Minutes).Minutes();

    public RoadDraft ReadNetwork(IReadOnlyList<GmnsLink> links, IReadOnlyList<GmnsNode>? nodes)
    {
        var draft = new RoadDraft();
        AddNodes(draft, nodes ?? []);
        var ids = new HashSet<string>();
        foreach (var (index, row) in links.Index().Where(link => AdmitsCars(link.Item)))
        {
            var from = Node(row, nameof(row.FromNodeId), row.FromNodeId);
            var link = ToLink(row, row.LinkId ?? $"{index + 1}", from, Node(row, nameof(row.ToNodeId), row.ToNodeId));
            RoadLink[] directions = row.Directed
                ? [link]
                : [link, link with { Id = link.Id + BackSuffix, From = link.To, To = link.From }];
            if (!directions.All(direction => ids.Add(direction.Id)))
            {
                faults.Add(
                    row,
                    nameof(row.LinkId),
                    $"expected a unique id, but an earlier link is also {Words.Quote(link.Id)}"
                );
            }

            draft.Links.AddRange(directions);
        }

        return draft;

        int Node(GmnsLink row, string field, string id)
        {
            if (nodes is not null && id.Length > 0 && draft.NodeOf(id) is null)
            {
                faults.Add(row, field, $"no node has the id {Words.Quote(id)}; expected a node_id of the node table");
            }

            return draft.Add(new RoadNode(id, Through: true));
        }
    }

    /// <summary>Positions for the nodes of a TNTP network.</summary>
    public void ReadPositions(RoadDraft draft, IReadOnlyList<GmnsNode> nodes)
    {
        var listed = new RoadDraft();
        AddNodes(listed, nodes);
        foreach (var node in listed.Nodes)
        {
            draft.Place(node.Id, node.Position);
        }
    }

    public TripTable ReadTrips(RoadDraft draft, IReadOnlyList<GmnsDemand> demand)
    {
        return TripTable.Of(
            demand.Select(row =>
                (Node(row, nameof(row.OZoneId), row.OZoneId), Node(row, nameof(row.DZoneId), row.DZoneId), row.Volume)
            )
        );

        int Node(GmnsDemand row, string field, string id)
        {
            var zone = draft.Zones.Count > 0 ? ZoneName(id) : id;
            if (draft.NodeOfZone(zone) is null)
            {
                faults.Add(
                    row,
                    field,
                    $"no node has the {(draft.Zones.Count > 0 ? "zone" : "id")} {Words.Quote(zone)}"
                );
            }

            return draft.NodeOfZone(zone) ?? 0;
        }
    }

    private void AddNodes(RoadDraft draft, IReadOnlyList<GmnsNode> nodes)
    {
        foreach (var row in nodes)
        {
            if (draft.NodeOf(row.NodeId) is not null)
            {
                faults.Add(
                    row,
                    nameof(row.NodeId),
                    $"expected a unique id, but an earlier node is also {Words.Quote(row.NodeId)}"
                );
            }

            if ((row.XCoord is null) != (row.YCoord is null))
            {
                faults.Add(
                    row,
                    row.XCoord is null ? nameof(row.XCoord) : nameof(row.YCoord),
                    "missing; expected both coordinates or none"
                );
            }

            Point? position = row is { XCoord: { } x, YCoord: { } y } ? new Point(x, y) : null;
            draft.Add(new RoadNode(row.NodeId, !row.IsCentroid, position));
        }

        // A zone_id may only say in which zone a node lies, so a centroid goes first, and then the node of the zone's
        // name.
        var zoned = nodes
            .Where(row => row.ZoneId is not null)
            .OrderByDescending(row => row.IsCentroid)
            .ThenByDescending(row => row.NodeId == ZoneName(row.ZoneId!));
        foreach (var row in zoned)
        {
            draft.Zones.TryAdd(ZoneName(row.ZoneId!), draft.NodeOf(row.NodeId)!.Value);
        }
    }

    private RoadLink ToLink(GmnsLink row, string id, int from, int to)
    {
        var km = row.Length * _units.Km;
        var speedKmh = row.FreeSpeed * _units.Kmh;
        var minutes = (row.VdfFftt * _minutesPerUnit) ?? (km == 0 ? 0 : km / speedKmh * 60);
        if (minutes is not <= Limits.Magnitude)
        {
            faults.Add(row, nameof(row.FreeSpeed), "expected a speed above 0, or a free-flow time in vdf_fftt");
        }

        var fixedCost =
            (((travel.TollFactor ?? 0) * row.Toll) + ((travel.DistanceFactor ?? 0) * row.Length)) * _minutesPerUnit;
        var capacity = row.Capacity * (row.Lanes > 0 ? row.Lanes : 1);
        return new RoadLink(
            id,
            from,
            to,
            km,
            minutes ?? 0,
            capacity,
            capacity > 0 ? row.VdfAlpha : 0,
            row.VdfBeta,
            fixedCost
        );
    }

    private static (double Km, double Kmh) UnitsOf(TravelSettings travel, GmnsConfig? config, Faults faults)
    {
        var length = travel.LengthUnit ?? Units.LengthNamed(config?.LongLength);
        if (length is null && config?.LongLength is { } unknown)
        {
            faults.Add(
                config,
                nameof(config.LongLength),
                $"expected km, m, mile or foot, found {Words.Quote(unknown)}"
            );
        }

        var perHour = Spelling.Bare(config?.Speed ?? "") switch
        {
            "mph" => LengthUnit.Mi,
            "kph" or "kmh" or "kmph" => LengthUnit.Km,
            _ => length ?? LengthUnit.Km,
        };
        return ((length ?? LengthUnit.Km).Km(), perHour.SpeedKmh());
    }

    // Drops a trailing ".0". Most nodes have no zone, and tools such as pandas write the whole numbers of a column with
    // gaps that way.
    private static string ZoneName(string id) =>
        id is [_, .., '.' or ',', '0'] && id[..^2].All(char.IsAsciiDigit) ? id[..^2] : id;

    private static bool AdmitsCars(GmnsLink row)
    {
        var listed = row.AllowedUses?.ToLowerInvariant() ?? "";
        var uses = listed.Split([',', ';', '|', ' '], StringSplitOptions.RemoveEmptyEntries);
        return uses.Length == 0 || !uses.All(CarlessUses.Contains);
    }
}
