using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>Turns the rows of a GMNS link table into the links that cars or trucks may drive.</summary>
internal sealed class GmnsLinkReader(
    TravelSettings travel,
    GmnsUnits units,
    GmnsAccess access,
    GmnsGeometry lines,
    Faults faults
)
{
    /// <summary>Ends the id of an undirected link's second direction.</summary>
    private const string BackSuffix = ":back";

    /// <summary>No road network's typical link is as long as this.</summary>
    private const double LongestMedianKm = 100;

    private readonly double _minutesPerUnit = (travel.TimeUnit ?? TimeUnit.Minutes).Minutes();

    private bool NeedsLengths =>
        travel.DistanceFactor > 0 || travel.Paths?.Criteria?.Any(one => one.Minimise == PathMeasure.Distance) == true;

    /// <summary>Returns the positions of each row's links in the draft, by the row's id.</summary>
    /// <param name="hasNodeTable">Without one, the nodes are those that the links name.</param>
    public Dictionary<string, int[]> AddLinks(RoadDraft draft, IReadOnlyList<GmnsLink> rows, bool hasNodeTable)
    {
        var linksById = new Dictionary<string, int[]>();
        if (rows is [var first, _, ..] && rows.All(row => (row.Length ?? row.VdfFftt1 ?? row.VdfFftt) is null))
        {
            faults.AddMissing(first, nameof(first.Length), "missing in every row; expected a column of this name");
            return linksById;
        }

        var open = new List<GmnsLink>();
        var ids = new HashSet<string>();
        foreach (var (index, row) in rows.Index())
        {
            var id = row.IdAt(index);
            if (access.Of(row) is not { } users)
            {
                linksById.TryAdd(NetworkIds.Plain(id), []);
                continue;
            }

            var from = Node(row, nameof(row.FromNodeId), row.FromNodeId);
            var to = Node(row, nameof(row.ToNodeId), row.ToNodeId);
            var link = ToLink(row, id, from, to) with { Access = users };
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

            open.Add(row);
            linksById[NetworkIds.Plain(id)] = [.. Enumerable.Range(draft.Links.Count, directions.Length)];
            draft.Links.AddRange(directions.Select(direction => WithBends(draft, row, direction)));
        }

        access.WarnOfClosedLinks();
        WarnOfDoubts(draft, rows);
        WarnOfMissingCapacities(open);
        NoteMissingLengths(draft, open);
        return linksById;

        int Node(GmnsLink row, string field, string id)
        {
            if (hasNodeTable && id.Length > 0 && draft.NodeOf(id) is null)
            {
                faults.Add(row, field, $"no node has the id {Words.Quote(id)}; expected a node_id of the node table");
            }

            return draft.Add(new RoadNode(id, Through: true));
        }
    }

    private static double? CapacityOf(GmnsLink row) => row.VdfCap1 ?? row.VdfCap ?? (row.Capacity * row.Lanes);

    private RoadLink WithBends(RoadDraft draft, GmnsLink row, RoadLink link) =>
        row.Geometry is not null && travel.CoordinateUnit is null or CoordinateUnit.Degrees
            ? link with
            {
                Bends = lines.Bends(row, draft.Nodes[link.From].Position, draft.Nodes[link.To].Position),
            }
            : link;

    private RoadLink ToLink(GmnsLink row, string id, int from, int to)
    {
        if (row.Length is null && ((row.VdfFftt1 ?? row.VdfFftt) is null || NeedsLengths))
        {
            var expected = NeedsLengths
                ? "a length on every link, for distanceFactor or for paths of the least distance"
                : "a number of 0 or more on a link for cars or trucks, or a free-flow time in vdf_fftt";
            faults.AddMissing(row, nameof(row.Length), $"missing; expected {expected}");
        }

        var length = row.Length ?? 0;
        var km = length * units.Km;
        var speedKmh = row.FreeSpeed > 0 ? row.FreeSpeed * units.Kmh : travel.SpeedKmh;
        var minutes = ((row.VdfFftt1 ?? row.VdfFftt) * _minutesPerUnit) ?? (km == 0 ? 0 : km / speedKmh * 60);
        if (minutes is not <= Limits.Magnitude)
        {
            faults.Add(
                row,
                nameof(row.FreeSpeed),
                "expected a speed above 0, a free-flow time in vdf_fftt, or a default in travel.speedKmh (--speed-kmh)"
            );
        }

        var fixedCost =
            (((travel.TollFactor ?? 0) * row.Toll) + ((travel.DistanceFactor ?? 0) * length)) * _minutesPerUnit;
        var capacity = CapacityOf(row) ?? 0;
        var alpha = capacity > 0 ? row.VdfAlpha1 ?? row.VdfAlpha : 0;
        return new RoadLink(id, from, to, km, minutes ?? 0, capacity, alpha, row.VdfBeta1 ?? row.VdfBeta, fixedCost);
    }

    private void WarnOfMissingCapacities(List<GmnsLink> open)
    {
        var hasTrips =
            (travel.Trips ?? (object?)travel.Gmns?.Demand) is not null
            || travel.Periods?.Any(period => period.Trips is not null) == true;
        if (hasTrips && open.FindAll(row => CapacityOf(row) is null) is [var first, ..] lacking)
        {
            faults.Warn(
                first,
                nameof(first.Capacity),
                $"missing on {lacking.Count:N0} of {Words.Count(open.Count, "link")}; such a link never congests"
            );
        }
    }

    private void NoteMissingLengths(RoadDraft draft, List<GmnsLink> open)
    {
        if (open.FindAll(row => row.Length is null) is [var first, ..] lacking)
        {
            draft.LacksKm = true;
            faults.Warn(
                first,
                nameof(first.Length),
                $"missing on {lacking.Count:N0} of {Words.Count(open.Count, "link")}, so every distance is unknown"
            );
        }
    }

    private void WarnOfDoubts(RoadDraft draft, IReadOnlyList<GmnsLink> rows)
    {
        if (rows.FirstOrDefault(row => row is { DirFlag: 0, Directed: true }) is { } flagged)
        {
            faults.Warn(
                flagged,
                nameof(flagged.DirFlag),
                "0 is not read as both ways; for that, set directed to false"
            );
        }

        if (travel.TollFactor is null && rows.FirstOrDefault(row => row.Toll > 0) is { } tolled)
        {
            faults.Warn(tolled, nameof(tolled.Toll), "tolls count for nothing without tollFactor (--toll-factor)");
        }

        if (!units.IsStated && Numbers.Median(draft.Links.Select(link => link.Km)) is > LongestMedianKm and var km)
        {
            faults.Warn(
                new Origin(faults.OriginOf(rows[0]).File),
                null,
                $"the median link is {km:N0} km long; if these are metres or feet, set lengthUnit (--length-unit)"
            );
        }
    }
}
