using Fields = System.Collections.Generic.Dictionary<string, string>;

namespace FreightMarket.Reports.City;

/// <summary>Says how one scenario differs from another.</summary>
internal static class ScenarioChanges
{
    private const int ClausesShown = 8;
    private const int RowsNamed = 3;

    public static string Sentence(ScenarioDigest before, ScenarioDigest after)
    {
        string[] clauses =
        [
            .. after
                .Objects.Keys.Union(before.Objects.Keys)
                .SelectMany(path =>
                    OfObject(
                        path,
                        before.Objects.GetValueOrDefault(path, []),
                        after.Objects.GetValueOrDefault(path, [])
                    )
                ),
            .. after
                .Tables.Keys.Union(before.Tables.Keys)
                .SelectMany(path =>
                    OfTable(path, before.Tables.GetValueOrDefault(path, []), after.Tables.GetValueOrDefault(path, []))
                ),
        ];
        return clauses.Length == 0
            ? "The two scenarios have the same settings."
            : $"What was changed: {Words.FirstFew(clauses, ClausesShown, "; ", "; ")}.";
    }

    private static IEnumerable<string> OfObject(string path, Fields was, Fields now) =>
        Differing(was, now)
            .Select(field =>
                (
                    Path: $"{path}.{field}".TrimStart('.'),
                    Was: was.GetValueOrDefault(field),
                    Now: now.GetValueOrDefault(field)
                ) switch
                {
                    ("policy.cordon.closedTo", _, null) => "the cordon is open to all",
                    ("policy.cordon.closedTo", _, var classes) => $"the cordon is closed to {Listed(classes)}",
                    ("policy.cordon.tollPer", _, var basis) => $"the toll is paid for each {basis ?? "entry"}",
                    ("retail.split", null, _) => "orders may be split",
                    var (name, first, second) => $"{Named(name)} {Verb(first, second)}",
                }
            );

    private static IEnumerable<string> OfTable(
        string path,
        Dictionary<string, Fields> was,
        Dictionary<string, Fields> now
    )
    {
        var table = Named(path);
        (string Verb, string[] Ids, Dictionary<string, Fields> Rows)[] moves =
        [
            ("added", [.. now.Keys.Except(was.Keys)], now),
            ("removed", [.. was.Keys.Except(now.Keys)], was),
        ];
        foreach (var (verb, ids, rows) in moves.Where(move => move.Ids.Length > 0))
        {
            // A row without an id is known only by its values.
            string[] names =
            [
                .. ids.Select(id =>
                    rows[id].ContainsKey("id")
                        ? id
                        : string.Join(
                            ' ',
                            rows[id]
                                .Select(field =>
                                    $"{(field.Key == "places" ? "at" : Words.Spaced(field.Key))} {field.Value}"
                                )
                        )
                ),
            ];
            var subject = ids.Length == 1 ? $"one {Singular(table)} was" : $"{ids.Length:N0} {table} were";
            yield return $"{subject} {verb} ({Words.FirstFew(names, RowsNamed, ", ", " ")})";
        }

        var edits =
            from id in now.Keys.Intersect(was.Keys)
            from name in Differing(was[id], now[id])
            group (Id: id, Verb: Verb(was[id].GetValueOrDefault(name), now[id].GetValueOrDefault(name))) by name;
        foreach (var edit in edits)
        {
            var rows =
                edit.Count() <= RowsNamed
                    ? Words.List([.. edit.Select(one => one.Id)])
                    : Words.Count(edit.Count(), "row");
            var verb = edit.DistinctBy(one => one.Verb).Count() == 1 ? edit.First().Verb : "changed";
            var field = edit.Key is "from" or "to" ? Words.Quote(edit.Key) : Words.Spaced(edit.Key);
            yield return $"in {table}, {field} of {rows} {verb}";
        }
    }

    private static IEnumerable<string> Differing(Fields was, Fields now) =>
        now.Keys.Union(was.Keys).Where(field => was.GetValueOrDefault(field) != now.GetValueOrDefault(field));

    private static string Verb(string? was, string? now) =>
        (was, now) switch
        {
            _ when (was ?? now)!.StartsWith(ScenarioDigest.Hidden, StringComparison.Ordinal) => "changed",
            (null, _) => $"was set to {now}",
            (_, null) => $"is no longer {was}",
            _ => $"went from {was} to {now}",
        };

    private static string Listed(string items) => Words.List(items.Split(", "));

    private static string Singular(string table) =>
        table switch
        {
            [.. var stem, 'i', 'e', 's'] => $"{stem}y",
            [.. var stem, 's', 's', 'e', 's'] => $"{stem}ss",
            [.. var stem, 's'] => stem,
            _ => $"row of {table}",
        };

    /// <summary>The last two steps of a path in words, such as "cordon toll".</summary>
    private static string Named(string path) => Words.Spaced(string.Join(' ', path.Split('.').TakeLast(2)));
}
