using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FreightMarket.Input.Reading;

/// <summary>
/// One --set PATH=VALUE. A step of the path is a field, or in a table a row's id, its index from 0, or * for every row.
/// A value of *F multiplies what is there, and an object given to a table or a row sets the paths that it lists.
/// </summary>
internal sealed partial class Override
{
    private readonly string _path;

    public Override(string path, JsonNode? value, Origin origin)
    {
        _path = path;
        Value = value;
        Origin = origin;
        Steps = PathPattern().Match(path) is { Success: true } match
            ? [.. match.Groups["step"].Captures.Select(step => step.Value)]
            : throw new InputException(origin, "expected a path such as market.capacity or intermodal.trains.*.cost20");
    }

    public IReadOnlyList<string> Steps { get; }

    /// <summary>Null removes the field.</summary>
    public JsonNode? Value { get; }

    public Origin Origin { get; }

    public double? Factor =>
        Value is JsonValue value && value.TryGetValue(out string? text) && text.StartsWith('*')
            ? Numerals.Strict.Parse(text[1..], out _)
            : null;

    public static Override Parse(string assignment)
    {
        var origin = new Origin($"--set {assignment}");
        return assignment.Split('=', 2) is [var path, var text]
            ? Of(path, text, origin)
            : throw new InputException(origin, "expected PATH=VALUE, such as market.routing=tabu");
    }

    public static Override Of(string path, string text, Origin origin)
    {
        try
        {
            return new Override(path.Trim(), JsonFile.Parse(text), origin);
        }
        catch (JsonException)
        {
            // Quotes are awkward in a shell, so whatever is not JSON is text.
            return new Override(path.Trim(), JsonValue.Create(text), origin);
        }
    }

    /// <summary>The rows that a step selects, given their ids.</summary>
    public static IEnumerable<int> Select(string step, IReadOnlyList<string?> ids)
    {
        var key = step is ['[', .. var inner, ']'] ? inner : step;
        var named = Enumerable.Range(0, ids.Count).Where(row => key == "*" || ids[row] == key).ToList();
        var isIndex = int.TryParse(key, out var index) && index >= 0 && index < ids.Count;
        return isIndex && (named.Count == 0 || step != key) ? [index] : named;
    }

    /// <summary>An override of a path below this one's.</summary>
    public Override Below(string path, JsonNode? value) => new($"{_path}.{path}", value, Origin);

    [GeneratedRegex(@"^(?<step>[^.\[\]]+)(\.(?<step>[^.\[\]]+)|(?<step>\[[^\]]+\]))*$")]
    private static partial Regex PathPattern();
}
