using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>Turns GMNS tables into nodes, links and trips.</summary>
internal sealed class GmnsReader(TravelSettings travel, Faults faults)
{
    /// <param name="linkFile">Null for inline links, which have no other tables beside them.</param>
    public RoadDraft ReadNetwork(IReadOnlyList<GmnsLink> links, IReadOnlyList<GmnsNode>? nodes, string? linkFile)
    {
        var draft = new RoadDraft { LinkTable = linkFile };
        AddNodes(draft, nodes ?? []);
        var folder = new GmnsFolder(linkFile, faults);
        var given = travel.Gmns;
        var errors = faults.Errors.Count;
        links = GmnsTimesOfDay.Apply(links, given?.LinkTod ?? folder.Table<GmnsLinkTod>("link_tod", "link_id"), faults);
        var groups = given?.UseGroups ?? folder.Table<GmnsUseGroup>("use_group", "use_group");
        var access = new GmnsAccess(links, groups, faults);
        var lines = new GmnsGeometry(links, faults);
        var config = folder.Config();
        var units = GmnsUnits.Of(
            travel,
            config,
            lines,
            linkFile is null ? faults.OriginOf(travel) : new(linkFile),
            faults
        );
        var reader = new GmnsLinkReader(travel, units, access, lines, faults);
        var linksById = reader.AddLinks(draft, links, hasNodeTable: nodes is not null);

        // A link that could not be read would make its movements look wrong too.
        if (faults.Errors.Count == errors)
        {
            var movements = given?.Movements ?? folder.Table<GmnsMovement>("movement", "ib_link_id");
            new GmnsMovements(draft, access, faults).Apply(movements, linksById);
        }

        folder.WarnOfUnreadTables();
        return draft;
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
        var errors = faults.Errors.Count;
        var trips = TripTable.Of(
            demand.Select(row =>
                (Node(row, nameof(row.OZoneId), row.OZoneId), Node(row, nameof(row.DZoneId), row.DZoneId), row.Volume)
            )
        );
        if (
            trips.Count == 0
            && faults.Errors.Count == errors
            && demand.FirstOrDefault(row => row.Volume > 0) is { } own
        )
        {
            faults.Warn(own, null, TripTable.AllWithinZones);
        }

        return trips;

        int Node(GmnsDemand row, string field, string id)
        {
            var zone = draft.Zones.Count > 0 ? NetworkIds.Plain(id) : id;
            if (draft.NodeOfZone(zone) is null)
            {
                faults.Add(row, field, NoSuchZone(draft, zone));
            }

            return draft.NodeOfZone(zone) ?? 0;
        }
    }

    /// <summary>A zone that the network lacks is a fault only if it has trips.</summary>
    public TripTable ReadTrips(RoadDraft draft, OmxMatrix matrix)
    {
        var nodes = Array.ConvertAll(matrix.Ids, zone => draft.NodeOfZone(NetworkIds.Plain(zone)));
        var reported = new HashSet<int>();
        var trips = TripTable.Of(
            matrix
                .Filled(Limits.Magnitude)
                .Where(cell => cell.Value > 0)
                .Select(cell => (Node(cell.Row), Node(cell.Column), cell.Value))
        );
        if (trips.Count == 0 && reported.Count == 0 && matrix.Cells.Any(volume => volume > 0))
        {
            faults.Warn(new Origin(matrix.Path), null, TripTable.AllWithinZones);
        }

        return trips;

        int Node(int zone)
        {
            if (nodes[zone] is null && reported.Add(zone))
            {
                faults.Add(new Origin(matrix.Path), null, NoSuchZone(draft, matrix.Ids[zone]));
            }

            return nodes[zone] ?? 0;
        }
    }

    private static string NoSuchZone(RoadDraft draft, string zone) =>
        $"no node has the {(draft.Zones.Count > 0 ? "zone" : "id")} {Words.Quote(zone)}";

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
                faults.AddMissing(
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
            .ThenByDescending(row => NetworkIds.Plain(row.NodeId) == NetworkIds.Plain(row.ZoneId!));
        foreach (var row in zoned)
        {
            draft.Zones.TryAdd(NetworkIds.Plain(row.ZoneId!), draft.NodeOf(row.NodeId)!.Value);
        }
    }
}
