using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>Turns the rows of a GMNS link table into the links that cars or trucks may drive.</summary>
internal sealed class GmnsLinkReader(TravelSettings travel, GmnsUnits units, Faults faults)
{
    /// <summary>Ends the id of an undirected link's second direction.</summary>
    private const string BackSuffix = ":back";

    /// <summary>No road network's typical link is as long as this.</summary>
    private const double LongestMedianKm = 100;

    private readonly double _minutesPerUnit = (travel.TimeUnit ?? TimeUnit.Minutes).Minutes();

    /// <param name="hasNodeTable">Without one, the nodes are those that the links name.</param>
    public void AddLinks(RoadDraft draft, IReadOnlyList<GmnsLink> rows, bool hasNodeTable)
    {
        if (rows is [var first, _, ..] && rows.All(row => row.Length is null))
        {
            faults.AddMissing(first, nameof(first.Length), "missing in every row; expected a column of this name");
            return;
        }

        var access = new GmnsAccess(rows, faults);
        var ids = new HashSet<string>();
        foreach (var (index, row) in rows.Index())
        {
            if (access.Of(row) is not { } users)
            {
                continue;
            }

            var from = Node(row, nameof(row.FromNodeId), row.FromNodeId);
            var to = Node(row, nameof(row.ToNodeId), row.ToNodeId);
            var link = ToLink(row, row.LinkId ?? $"{index + 1}", from, to) with { Access = users };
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

        access.WarnOfClosedLinks();
        WarnOfDoubts(draft, rows);

        int Node(GmnsLink row, string field, string id)
        {
            if (hasNodeTable && id.Length > 0 && draft.NodeOf(id) is null)
            {
                faults.Add(row, field, $"no node has the id {Words.Quote(id)}; expected a node_id of the node table");
            }

            return draft.Add(new RoadNode(id, Through: true));
        }
    }

    private RoadLink ToLink(GmnsLink row, string id, int from, int to)
    {
        if (row.Length is null)
        {
            faults.AddMissing(
                row,
                nameof(row.Length),
                "missing; expected a number of 0 or more on a link for cars or trucks"
            );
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
        var capacity = row.VdfCap1 ?? row.VdfCap ?? (row.Capacity * row.Lanes);
        var alpha = capacity > 0 ? row.VdfAlpha1 ?? row.VdfAlpha : 0;
        return new RoadLink(id, from, to, km, minutes ?? 0, capacity, alpha, row.VdfBeta1 ?? row.VdfBeta, fixedCost);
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
