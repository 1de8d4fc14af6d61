using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>Finds the link of each observation, and averages those of one link and period.</summary>
internal sealed class ObservationReader(RoadNetwork roads, IReadOnlyList<DemandPeriod> periods, Faults faults)
{
    private readonly Lazy<ILookup<string, int>> _byId = new(() =>
        roads.Links.Index().ToLookup(link => Plain(link.Item.Id)!, link => link.Index)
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
            faults.AddMissing(row, nameof(row.Link), "missing; expected a link, or from and to");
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
}
