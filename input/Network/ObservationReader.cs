using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>Finds the link of each observation, and averages those of one link and period.</summary>
internal sealed class ObservationReader(RoadNetwork roads, IReadOnlyList<DemandPeriod> periods, Faults faults)
{
    /// <summary>A counter stands beside its road, and a network of straight links cuts the road's corners.</summary>
    private const double MostKm = 0.1;

    /// <summary>A bearing may be as rough as "northbound".</summary>
    private const double MostDegrees = 60;

    /// <summary>Without a bearing, links in other directions must be this much farther than the nearest.</summary>
    private const double ClearKm = 0.02;

    private readonly Lazy<LinkFinder> _finder = new(() => new LinkFinder(roads));

    private readonly Lazy<ILookup<string, int>> _byId = new(() =>
        roads
            .Links.Index()
            .Where(link => link.Item.Layer == 0)
            .ToLookup(link => Plain(link.Item.Id)!, link => link.Index)
    );

    private readonly Lazy<ILookup<(string?, string?), int>> _byEnds = new(() =>
        roads
            .Links.Index()
            .ToLookup(
                link => (Plain(roads.Nodes[link.Item.From].Id), Plain(roads.Nodes[link.Item.To].Id)),
                link => link.Index
            )
    );

    /// <summary>The observations of each period; those outside the periods are under null.</summary>
    public ILookup<string?, LinkObservation> Read(IReadOnlyList<Observation> rows) =>
        rows.GroupBy(row => (row.Period, Link: Locate(row)))
            .Where(same => same.Key.Link is not null)
            .ToLookup(
                same => same.Key.Period,
                same => new LinkObservation(
                    same.Key.Link!.Value,
                    same.Average(row => row.Flow),
                    same.Average(row => row.Minutes)
                )
            );

    private static string? Plain(string? id) => id is null ? null : NetworkIds.Plain(id);

    private int? Locate(Observation row)
    {
        if (row is { Flow: null, Minutes: null } && !faults.IsUnreadable(row, nameof(row.Minutes)))
        {
            faults.AddMissing(row, nameof(row.Flow), "missing; expected a flow, minutes or both");
        }

        if (row.Period is { } period && !periods.Any(known => known.Id == period))
        {
            var suggestion = Spelling.Suggest(period, [.. periods.Select(known => known.Id)]);
            faults.Add(row, nameof(row.Period), $"no period has the id {Words.Quote(period)}; {suggestion}");
        }

        if ((row.Link ?? row.From ?? row.To) is null && (row.Lat ?? row.Lon) is not null)
        {
            return LocateByPosition(row);
        }

        int[] links =
        [
            .. Plain(row.Link) is { } id ? _byId.Value[id] : _byEnds.Value[(Plain(row.From), Plain(row.To))],
        ];
        if (links is [var link])
        {
            return link;
        }

        if (row.Link is { } unknown)
        {
            faults.Add(row, nameof(row.Link), $"no link has the id {Words.Quote(unknown)}");
        }
        else if (row.From is null || row.To is null)
        {
            faults.AddMissing(row, nameof(row.Link), "missing; expected a link, or from and to, or lat and lon");
        }
        else if (links.Length == 0)
        {
            var ends = $"from node {Words.Quote(row.From)} to node {Words.Quote(row.To)}";
            faults.Add(row, nameof(row.Link), $"no link leads {ends}");
        }
        else
        {
            var ids = string.Join(", ", links.Select(parallel => roads.Links[parallel].Id));
            faults.AddMissing(row, nameof(row.Link), $"missing; expected one of the parallel links {ids}");
        }

        return null;
    }

    private int? LocateByPosition(Observation row)
    {
        if (row is not { Lon: { } lon, Lat: { } lat })
        {
            faults.AddMissing(
                row,
                row.Lat is null ? nameof(row.Lat) : nameof(row.Lon),
                "missing; expected lat and lon"
            );
            return null;
        }

        if (!roads.OnGlobe)
        {
            faults.Add(row, nameof(row.Lat), "expected a link, or from and to, since the network is not in degrees");
            return null;
        }

        var near = _finder.Value.Within(MostKm, new Point(lon, lat));
        if (near is not [var nearest, ..])
        {
            faults.Add(row, nameof(row.Lat), $"expected a point within {MostKm * 1000:0} m of a road of the network");
            return null;
        }

        var along = near.Find(link => Bearings.Apart(link.Bearing, row.Bearing ?? nearest.Bearing) <= MostDegrees);
        var rivals = near.FindAll(link => link.Km < nearest.Km + ClearKm);
        var directions = string.Join(" or ", rivals.Select(link => (Math.Round(link.Bearing) + 360) % 360).Distinct());
        if (along is null || along.Km > nearest.Km + (MostKm / 2))
        {
            faults.Add(row, nameof(row.Bearing), $"expected about {directions}, as the road runs, found {row.Bearing}");
            return null;
        }

        if (row.Bearing is null && rivals.Exists(link => Bearings.Apart(link.Bearing, nearest.Bearing) > MostDegrees))
        {
            faults.AddMissing(
                row,
                nameof(row.Bearing),
                $"missing; expected {directions}, as traffic runs several ways"
            );
            return null;
        }

        return along.Link;
    }
}
