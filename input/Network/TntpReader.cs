using System.Text.RegularExpressions;
using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>Reads the network, node and trips files of the Transportation Networks for Research format.</summary>
internal sealed partial class TntpReader(TravelSettings travel, Faults faults)
{
    private const string LinkColumns = "init node, term node, capacity, length, free-flow time, B and power";
    private const int LeastLinkColumns = 7;
    private const int TollColumn = 8;
    private const int MostZones = 1_000_000;

    public RoadDraft ReadNetwork(TntpFile file)
    {
        var lines = file.Lines.ToList();
        if (lines is not [var first, ..] || TntpFile.IsOrigin(first.Values[0]))
        {
            throw new InputException(
                new Origin(file.Path),
                $"expected a TNTP network file, with a line for each link: {LinkColumns}"
            );
        }

        TntpColumns.Links.Check(file, first, faults);
        if (file.TagValue("NUMBER OF LINKS") is { } declared && declared != lines.Count)
        {
            faults.Add(
                new Origin(file.Path),
                null,
                $"expected {declared} links as <NUMBER OF LINKS> says, found {lines.Count}"
            );
        }

        var rows = WholeLines(file, lines, LeastLinkColumns, LinkColumns)
            .Select(line =>
                (Line: line, From: file.Whole(line, 0, "the init node"), To: file.Whole(line, 1, "the term node"))
            )
            .Where(row => row is { From: not null, To: not null })
            .ToList();
        var draft = DraftNodes(
            file,
            [.. rows.SelectMany(row => new[] { (row.From!.Value, row.Line), (row.To!.Value, row.Line) })]
        );
        var headerUnit = Units.LengthNamed(LengthColumn().Match(file.Header).Groups["unit"].Value);
        var scales = new Scales(
            (travel.LengthUnit ?? headerUnit ?? LengthUnit.Km).Km(),
            (travel.TimeUnit ?? TimeUnit.Minutes).Minutes(),
            travel.TollFactor ?? file.TagValue("TOLL FACTOR") ?? 0,
            travel.DistanceFactor ?? file.TagValue("DISTANCE FACTOR") ?? 0
        );
        foreach (var (position, (line, from, to)) in rows.Index().Where(row => !IsClosed(row.Item.Line)))
        {
            var link = ReadLink(file, line, scales);
            draft.Links.Add(link with { Id = $"{position + 1}", From = Index(from), To = Index(to) });
        }

        if (rows.FindAll(row => IsClosed(row.Line)) is [var closed, ..] all)
        {
            faults.Warn(
                Origin.Line(file.Path, closed.Line.Number),
                null,
                $"an infinite free-flow time closes the link; {Words.Count(all.Count, "such link")} left out"
            );
        }

        return draft;

        int Index(long? node) => draft.NodeOf($"{node}")!.Value;
    }

    public void ReadPositions(RoadDraft draft, TntpFile file)
    {
        var lines = file.Lines.ToList();
        if (lines.Count == 0 || file.TagValue("NUMBER OF LINKS") is not null || TntpFile.IsOrigin(lines[0].Values[0]))
        {
            throw new InputException(
                new Origin(file.Path),
                "expected a TNTP node file, with a line for each node: its number, x and y"
            );
        }

        TntpColumns.Nodes.Check(file, lines[0], faults);
        var seen = new HashSet<long>();
        foreach (var line in WholeLines(file, lines, 3, "node, x and y"))
        {
            var node = file.Whole(line, 0, "the node");
            var position = new Point(
                file.Number(line, 1, "x", -Limits.Magnitude) ?? 0,
                file.Number(line, 2, "y", -Limits.Magnitude) ?? 0
            );
            if (node is { } number && !seen.Add(number))
            {
                file.Fault(line, $"expected each node once, found {number} again");
            }

            draft.Place($"{node}", position);
        }
    }

    public TripTable ReadTrips(RoadDraft draft, TntpFile file)
    {
        if (file.Lines.FirstOrDefault() is { } first ? !StartsOrigin(first) : !file.HasTags)
        {
            throw new InputException(
                new Origin(file.Path),
                "expected a TNTP trips file, with 'Origin 1' and then pairs such as '2 : 150.0;', "
                    + "or a GMNS demand table with the columns o_zone_id, d_zone_id and volume"
            );
        }

        var errors = faults.Errors.Count;
        var total = 0.0;
        var trips = TripTable.Of(
            ReadEntries(file, draft)
                .Select(entry =>
                {
                    total += entry.Trips;
                    return entry;
                })
        );
        if (
            faults.Errors.Count == errors
            && file.TagValue("TOTAL OD FLOW") is { } declared
            && Math.Abs(total - declared) > 1e-4 * declared
        )
        {
            faults.Warn(
                new Origin(file.Path),
                null,
                $"the trips add up to {total:0.##}, but <TOTAL OD FLOW> says {declared:0.##}"
            );
        }

        if (trips.Count == 0 && total > 0)
        {
            faults.Warn(new Origin(file.Path), null, TripTable.AllWithinZones);
        }

        return trips;
    }

    // A table's header may start with "origin" too.
    private static bool StartsOrigin(ValueLine line) =>
        TntpFile.IsOrigin(line.Values[0]) && !line.Values.Skip(1).Take(1).Any(zone => char.IsLetter(zone[0]));

    private static bool IsInfinite(string value) => value.TrimStart('+').ToLowerInvariant() is "inf" or "infinity";

    private static bool IsClosed(ValueLine line) => IsInfinite(line.Values[4]);

    private static IEnumerable<(int Origin, int Destination, double Trips)> ReadEntries(TntpFile file, RoadDraft draft)
    {
        int? origin = null;
        foreach (var line in file.Lines)
        {
            var start = TntpFile.IsOrigin(line.Values[0]) ? 2 : 0;
            if (line.Values.Length != start + (2 * line.Colons) && !(start == 2 && line.Values.Length == 2))
            {
                file.Fault(
                    line,
                    "expected 'Origin' and a zone, or pairs of a zone and its trips, such as '2 : 150.0;'"
                );
                continue;
            }

            origin = start == 2 ? Zone(line, 1) : origin;
            for (var column = start; column < line.Values.Length; column += 2)
            {
                if (
                    (origin, Zone(line, column), file.Number(line, column + 1, "the trips")) is
                    ({ } from, { } to, { } trips)
                )
                {
                    yield return (from, to, trips);
                }
            }
        }

        int? Zone(ValueLine line, int column)
        {
            var node = draft.NodeOfZone(line.Values[column]);
            if (
                node is null
                && file.Whole(line, column, "the zone") is { } zone
                && (node = draft.NodeOfZone($"{zone}")) is null
            )
            {
                file.Fault(
                    line,
                    $"the network has no zone {zone}"
                        + (draft.Zones.Count > 0 ? $"; it has {draft.Zones.Count} zones" : "")
                );
            }

            return node;
        }
    }

    /// <summary>
    /// A value that is missing, or split in two, would shift the columns after it; so all lines must be equally long.
    /// </summary>
    private static IEnumerable<ValueLine> WholeLines(TntpFile file, List<ValueLine> lines, int least, string columns)
    {
        var usual = lines.CountBy(line => line.Values.Length).MaxBy(length => length.Value).Key;
        foreach (var line in lines)
        {
            if (line.Values.Length == usual && usual >= least)
            {
                yield return line;
            }
            else
            {
                var expected =
                    usual < least ? $"at least {least} values ({columns})" : $"{usual} values as on the other lines";
                file.Fault(line, $"expected {expected}, found {line.Values.Length}");
            }
        }
    }

    /// <summary>Nodes need not be numbered without gaps, and a zone may have no link.</summary>
    private static RoadDraft DraftNodes(TntpFile file, (long Node, ValueLine Line)[] ends)
    {
        var zones = file.TagValue("NUMBER OF ZONES") ?? 0;
        if (zones > MostZones)
        {
            throw new InputException(
                new Origin(file.Path),
                $"expected <NUMBER OF ZONES> of at most {MostZones}, found {zones}"
            );
        }

        long[] linked = [.. ends.Select(end => end.Node).Distinct()];
        if (file.TagValue("NUMBER OF NODES") is { } declared && linked.Length > declared)
        {
            var (node, line) = ends.MaxBy(end => end.Node);
            file.Fault(
                line,
                $"expected at most {declared} nodes as <NUMBER OF NODES> says, found {linked.Length}, up to node {node}"
            );
        }

        var draft = new RoadDraft();
        var firstThrough = file.TagValue("FIRST THRU NODE") ?? 0;
        foreach (var node in linked.Union(Enumerable.Range(1, (int)zones).Select(zone => (long)zone)).Order())
        {
            var index = draft.Add(new RoadNode($"{node}", Through: node >= firstThrough));
            if (node >= 1 && node <= zones)
            {
                draft.Zones.Add($"{node}", index);
            }
        }

        return draft;
    }

    private static RoadLink ReadLink(TntpFile file, ValueLine line, Scales scales)
    {
        var isUnlimited = IsInfinite(line.Values[2]);
        var capacity = isUnlimited ? 0 : file.Number(line, 2, "the capacity", most: double.MaxValue);
        var length = file.Number(line, 3, "the length") ?? 0;
        var freeTime = file.Number(line, 4, "the free-flow time") ?? 0;
        var b = file.Number(line, 5, "B") ?? 0;
        var power = file.Number(line, 6, "the power", most: RoadLink.MostPower) ?? 0;
        var toll = line.Values.Length > TollColumn ? file.Number(line, TollColumn, "the toll") ?? 0 : 0;
        var fixedCost = ((scales.TollFactor * toll) + (scales.DistanceFactor * length)) * scales.Minutes;
        var link = new RoadLink(
            "",
            0,
            0,
            length * scales.Km,
            freeTime * scales.Minutes,
            capacity ?? 1,
            isUnlimited ? 0 : b,
            power,
            fixedCost
        );
        if (link is { IsCongestible: true, Capacity: 0 })
        {
            file.Fault(line, "expected a capacity above 0, or a B of 0 for a link that never congests");
        }

        return link;
    }

    [GeneratedRegex(@"length ?\((?<unit>[a-z]+)\)", RegexOptions.IgnoreCase)]
    private static partial Regex LengthColumn();

    private sealed record Scales(double Km, double Minutes, double TollFactor, double DistanceFactor);
}
