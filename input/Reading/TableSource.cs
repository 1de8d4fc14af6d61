using System.Text.Json.Nodes;

namespace FreightMarket.Input.Reading;

/// <summary>The order in which a file writes dates such as 03/04/2025.</summary>
internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>What a file means by a time without a colon, such as 930.</summary>
internal enum TimeFormat
{
    Minutes,
    Hhmm,
}

/// <summary>The file of a table, and what the user says of its columns and notation.</summary>
internal sealed record TableSource(string Path)
{
    public const string FileKey = "file";
    public const string ColumnsKey = "columns";
    public const string DatesKey = "dates";
    public const string TimesKey = "times";

    private static readonly string[] Keys = [FileKey, ColumnsKey, DatesKey, TimesKey];

    /// <summary>The titles of each mapped field's columns. The cells of several are joined by a space.</summary>
    public Dictionary<string, string[]> Columns { get; init; } = [];

    public DateOrder? Dates { get; init; }

    public TimeFormat? Times { get; init; }

    /// <summary>Whether the value is an object that names a file, and not a set of rows to override.</summary>
    public static bool IsObject(JsonNode? json) => json is JsonObject members && members[FileKey] is JsonValue;

    /// <summary>Reads the object that stands for a table of these records. It throws at the first fault.</summary>
    public static TableSource Of(JsonObject json, Type record, string folder, Origin origin)
    {
        if (json.Select(member => member.Key).FirstOrDefault(key => !Keys.Contains(key)) is { } stray)
        {
            throw new InputException(
                origin,
                $"expected an array of rows, or an object that names a file; found the field {Words.Quote(stray)}; "
                    + Spelling.Suggest(stray, Keys)
            );
        }

        var path = JsonFile.ScalarText(json[FileKey]) is { Length: > 0 } file
            ? file
            : throw Unexpected(origin, FileKey, "the path of a CSV, TSV or XLSX file", json[FileKey]);
        return new TableSource(TextFile.Resolve(folder, path))
        {
            Columns = ColumnsOf(json[ColumnsKey], record, origin),
            Dates = Choice<DateOrder>(json, DatesKey, origin),
            Times = Choice<TimeFormat>(json, TimesKey, origin),
        };
    }

    private static Dictionary<string, string[]> ColumnsOf(JsonNode? json, Type record, Origin origin)
    {
        if (json is not (null or JsonObject))
        {
            throw Unexpected(origin, ColumnsKey, """an object such as {"id": "Order No"}""", json);
        }

        var fields = Field.Of(record);
        var columns = new Dictionary<string, string[]>();
        origin = origin.Inside(ColumnsKey);
        foreach (var (name, value) in json?.AsObject() ?? [])
        {
            var field = fields.FirstOrDefault(field => Spelling.Bare(field.Name) == Spelling.Bare(name))
                ?? throw new InputException(
                    origin,
                    $"unknown field {Words.Quote(name)}; "
                        + Spelling.Suggest(name, [.. fields.Select(field => field.Name)])
                );
            var mayJoin = field.IsTime || field is { Kind: FieldKind.Scalar } && field.Type == typeof(string);
            IEnumerable<JsonNode?> items = value is JsonArray several && mayJoin ? several : new[] { value };
            string[] titles = [.. items.Select(item => JsonFile.ScalarText(item) ?? "")];
            if (titles.Length == 0 || titles.Contains("") || !columns.TryAdd(field.Name, titles))
            {
                throw Unexpected(origin, name, "the title of one column", value);
            }
        }

        return columns;
    }

    private static T? Choice<T>(JsonObject json, string key, Origin origin)
        where T : struct, Enum
    {
        if (json[key] is not { } value)
        {
            return null;
        }

        var choices = Enum.GetValues<T>();
        var text = Spelling.Bare(JsonFile.ScalarText(value) ?? "");
        return Array.FindIndex(choices, choice => Spelling.Bare($"{choice}") == text) is >= 0 and var index
            ? choices[index]
            : throw Unexpected(origin, key, string.Join(" or ", choices.Select(choice => Json.Name(choice))), value);
    }

    private static InputException Unexpected(Origin origin, string key, string expected, JsonNode? found) =>
        new([new Fault(origin, key, $"expected {expected}, found {JsonFile.Describe(found)}")]);
}
