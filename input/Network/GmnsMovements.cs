using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>
/// Applies a movement table, so that every path keeps to it and no search needs to know of turns. A junction with
/// rules gets a node for the end of each of its links, and a link of no length for each turn. All those nodes have
/// the junction's id. The junction's own node only starts and ends paths.
/// </summary>
internal sealed class GmnsMovements(RoadDraft draft, GmnsAccess access, Faults faults)
{
    private const double SecondsPerMinute = 60;

    private readonly ILookup<int, int> _entering = draft
        .Links.Index()
        .ToLookup(link => link.Item.To, link => link.Index);
    private readonly ILookup<int, int> _leaving = draft
        .Links.Index()
        .ToLookup(link => link.Item.From, link => link.Index);

    /// <summary>A link with listed movements allows only those. A link without any allows every turn.</summary>
    /// <param name="linksById">The draft's links for each row of the link table; none if the row is left out.</param>
    public void Apply(IReadOnlyList<GmnsMovement> movements, Dictionary<string, int[]> linksById)
    {
        var listed = movements.SelectMany(row => TurnsOf(row, linksById)).ToLookup(turn => turn.From);
        var junctions = listed.Select(turns => draft.Links[turns.Key].To).Distinct().Order().ToList();
        var unlisted = listed.Sum(turns => Unlisted(turns.Key, turns).Count(exit => !IsUTurn(turns.Key, exit)));
        foreach (var junction in junctions.Where(junction => draft.Nodes[junction].Through))
        {
            if (_entering[junction].Any(link => listed.Contains(link) && Restrict(link, listed[link])))
            {
                Split(junction, listed);
            }
        }

        if (unlisted > 0)
        {
            faults.Warn(
                new Origin(faults.OriginOf(movements[0]).File),
                null,
                $"a link with listed movements allows no others, which closes {Words.Count(unlisted, "turn")}"
            );
        }
    }

    private IEnumerable<Turn> TurnsOf(GmnsMovement row, Dictionary<string, int[]> linksById)
    {
        var node = draft.NodeOf(row.NodeId);
        var from = Find(row.IbLinkId, nameof(row.IbLinkId), "enters", link => link.To);
        var to = Find(row.ObLinkId, nameof(row.ObLinkId), "leaves", link => link.From);
        return from is null || to is null
            ? []
            : [new Turn(from.Value, to.Value, row.Penalty / SecondsPerMinute, access.OfUses(row.AllowedUses, row))];

        int? Find(string id, string field, string verb, Func<RoadLink, int> end)
        {
            var links = linksById.GetValueOrDefault(NetworkIds.Plain(id));
            if (links?.Where(link => end(draft.Links[link]) == node).ToList() is [var found, ..])
            {
                return found;
            }

            if (links is not [])
            {
                var problem = links is null
                    ? $"no link has the id {Words.Quote(id)}"
                    : $"expected a link that {verb} node {Words.Quote(row.NodeId)}, found {Words.Quote(id)}";
                faults.Add(row, field, problem);
            }

            return null;
        }
    }

    private IEnumerable<int> Unlisted(int link, IEnumerable<Turn> turns) =>
        _leaving[draft.Links[link].To].Except(turns.Select(turn => turn.To));

    private bool IsUTurn(int link, int exit) => draft.Links[exit].To == draft.Links[link].From;

    private bool Restrict(int link, IEnumerable<Turn> turns) =>
        Unlisted(link, turns).Any() || turns.Any(turn => turn is not { Minutes: 0, Access: LinkAccess.All });

    private void Split(int junction, ILookup<int, Turn> listed)
    {
        var node = draft.Nodes[junction];
        draft.Nodes[junction] = node with { Through = false };
        foreach (var exit in _leaving[junction])
        {
            var link = draft.Links[exit] = draft.Links[exit] with { From = NewNode() };
            Join($"start:{link.Id}", junction, link.From, 0, link.Access);
        }

        foreach (var entry in _entering[junction])
        {
            var link = draft.Links[entry] = draft.Links[entry] with { To = NewNode() };
            Join($"end:{link.Id}", link.To, junction, 0, link.Access);
            var turns = listed.Contains(entry)
                ? listed[entry].Where(turn => turn.Access is not null)
                : _leaving[junction].Select(exit => new Turn(entry, exit, 0, LinkAccess.All));

            // A table may list a turn once for each lane.
            foreach (var turn in turns.OrderBy(turn => turn.Minutes).DistinctBy(turn => (turn.To, turn.Access)))
            {
                var exit = draft.Links[turn.To];
                var users = turn.Access == LinkAccess.All ? "" : $":{Json.Name(turn.Access!)}";
                Join($"turn:{link.Id}>{exit.Id}{users}", link.To, exit.From, turn.Minutes, turn.Access!.Value);
            }
        }

        int NewNode()
        {
            draft.Nodes.Add(node);
            return draft.Nodes.Count - 1;
        }
    }

    private void Join(string id, int from, int to, double minutes, LinkAccess users) =>
        draft.Links.Add(new RoadLink(id, from, to, 0, minutes, 0, 0, 0, 0) { Access = users });

    /// <summary>From one of the draft's links to the next. Its access is null if no car or truck may make it.</summary>
    private sealed record Turn(int From, int To, double Minutes, LinkAccess? Access);
}
