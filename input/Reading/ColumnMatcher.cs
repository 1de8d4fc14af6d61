using System.Text.RegularExpressions;

namespace FreightMarket.Input.Reading;

/// <summary>Matches the columns of one header with the fields of a record, which are keyed by bare name.</summary>
internal sealed class ColumnMatcher(SheetRow header, Dictionary<string, Field> fields, Faults faults, Origin origin)
{
    // Ordinary extra columns that happen to be a letter or two from one of our fields.
    private static readonly HashSet<string> NotMisspellings =
    [
        "note",
        "notes",
        "code",
        "mode",
        "name",
        "zone",
        "price",
        "date",
        "county",
        "country",
    ];

    private readonly string[] _titles = [.. header.Texts];
    private readonly Dictionary<string, int[]> _columns = [];
    private readonly List<string> _reported = [];

    private IEnumerable<Field> Absent => fields.Values.Where(one => !_columns.ContainsKey(one.Name));

    /// <summary>The columns of each field, and the fields whose absence has been reported once for all rows.</summary>
    public (Dictionary<string, int[]> Columns, List<string> Reported) Match(
        TableSource source,
        OtherColumnsIgnoredAttribute? publicFormat
    )
    {
        MatchMapped(source);
        var unknown = MatchByName(source);
        if (publicFormat is not null)
        {
            unknown.RemoveAll(title =>
                publicFormat.WarnOf is null || !Regex.IsMatch(Spelling.Bare(title), publicFormat.WarnOf)
            );
            unknown.ForEach(WarnOfUnused);
            unknown.Clear();
        }
        else if (source.Columns.Count == 0)
        {
            unknown.ForEach(ReportUnknown);
        }
        else if (unknown.Count > 0)
        {
            // The titles of an export are not the user's to correct, so a near miss is only pointed out.
            var listed = unknown.Select(title =>
                Words.Quote(title) + (Meant(title) is { } meant ? $" ({meant}?)" : "")
            );
            faults.Warn(origin, null, $"these columns are not used: {string.Join(", ", listed)}");
        }

        ReportAbsent(unknown);
        return (_columns, _reported);
    }

    private void MatchMapped(TableSource source)
    {
        foreach (var (field, titles) in source.Columns)
        {
            var found = Array.ConvertAll(titles, ColumnsTitled);
            if (Array.FindIndex(found, columns => columns.Length != 1) is not (>= 0 and var unfit))
            {
                _columns[field] = Array.ConvertAll(found, columns => columns[0]);
                continue;
            }

            var title = titles[unfit];
            var problem =
                found[unfit].Length == 0
                    ? $"no column is titled {Words.Quote(title)}; "
                        + Spelling.Suggest(title, Array.FindAll(_titles, other => other.Length > 0))
                    : $"expected one column titled {Words.Quote(title)}, found more";
            faults.Add(origin, field, problem);
            _reported.Add(field);
        }
    }

    /// <summary>The exact title goes first, since "Weight" and "Weight %" differ only in punctuation.</summary>
    private int[] ColumnsTitled(string title)
    {
        var bare = Spelling.Bare(title);
        return Where(other => other == title) is [_, ..] exact
            ? exact
            : Where(other => bare.Length > 0 && Spelling.Bare(other) == bare);

        int[] Where(Func<string, bool> fits) => [.. Enumerable.Range(0, _titles.Length).Where(at => fits(_titles[at]))];
    }

    /// <summary>Matches the columns and fields that the user did not map, and returns the titles left over.</summary>
    private List<string> MatchByName(TableSource source)
    {
        HashSet<int> mapped = [.. _columns.Values.SelectMany(columns => columns)];
        var unknown = new List<string>();
        foreach (var (column, title) in _titles.Index().Where(cell => cell.Item != "" && !mapped.Contains(cell.Index)))
        {
            var field = fields.GetValueOrDefault(Spelling.Bare(title)) ?? AlsoTitled(title);
            if (field is null || source.Columns.ContainsKey(field.Name))
            {
                unknown.Add(title);
            }
            else if (!_columns.TryAdd(field.Name, [column]))
            {
                faults.Add(origin, field.Name, "expected one column of this name, found more");
            }
        }

        return unknown;
    }

    /// <summary>
    /// Another title counts only where the field has no column under its own name, nor an earlier one.
    /// </summary>
    private Field? AlsoTitled(string title) =>
        Absent.FirstOrDefault(field =>
            field.OtherTitles.Contains(Spelling.Bare(title))
            && !_titles.Any(other => Spelling.Bare(other) == Spelling.Bare(field.Name))
        );

    private string? Meant(string title) =>
        NotMisspellings.Contains(Spelling.Bare(title))
            ? null
            : Spelling.Near(title, Absent.Select(field => field.Name));

    private void ReportUnknown(string title)
    {
        if (Meant(title) is { } meant)
        {
            faults.Add(origin, null, $"unknown column {Words.Quote(title)}; did you mean {Words.Quote(meant)}?");
            _reported.Add(meant);
        }
        else
        {
            WarnOfUnused(title);
        }
    }

    private void WarnOfUnused(string title) => faults.Warn(origin, null, $"column {Words.Quote(title)} is not used");

    private void ReportAbsent(List<string> unknown)
    {
        var unused =
            unknown.Count == 0 ? "" : $", and these are not used: {string.Join(", ", unknown.Select(Words.Quote))}";
        foreach (var field in Absent)
        {
            if (field.IsRequired && !_reported.Contains(field.Name))
            {
                faults.AddMissing(
                    origin,
                    field.Name,
                    $"missing; expected a column of this name, with {field.Expectation} in each row"
                );
                _reported.Add(field.Name);
            }

            faults.NoteAbsentColumn(origin.File, field.Name, $"the table has no such column{unused}");
        }
    }
}
