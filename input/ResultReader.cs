using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using FreightMarket.Input.Reading;

namespace FreightMarket.Input;

/// <summary>Reads a result.json, ours or another program's. Fields that it does not know are passed over.</summary>
internal static partial class ResultReader
{
    private static readonly JsonSerializerOptions Options = new(Json.Compact)
    {
        RespectNullableAnnotations = true,
        Converters = { new IdConverter() },
    };

    /// <summary>The path is the file, or the folder of a run.</summary>
    public static RunResult Read(string path)
    {
        var file = FileOf(path);
        return Parse(TextFile.Read(file), file);
    }

    public static string FileOf(string path) => Directory.Exists(path) ? Path.Combine(path, "result.json") : path;

    public static RunResult Parse(string text, string file = "result")
    {
        var json = JsonFile.ParseObject(text, file);
        if (NullInArray(json) is { } path)
        {
            throw new InputException(new Origin(file, path), "expected no null in a list");
        }

        try
        {
            var result = json.Deserialize<RunResult>(Options)!;
            return result.Format <= RunResult.CurrentFormat
                ? result
                : throw new InputException(
                    new Origin(file),
                    $"has format {result.Format}, which needs a newer FreightMarket"
                );
        }
        catch (JsonException failure)
        {
            var reason = TypeName().Replace(JsonFile.Reason(failure), "");
            throw new InputException(
                new Origin(file, failure.Path?.TrimStart('$', '.')),
                $"expected a FreightMarket result: {reason}"
            );
        }
    }

    // The serializer would let a null row through, whatever the annotations say.
    private static string? NullInArray(JsonNode? node) =>
        node switch
        {
            JsonObject fields => fields
                .Select(field => NullInArray(field.Value))
                .FirstOrDefault(path => path is not null),
            JsonArray items => items
                .Select(item => item is null ? items.GetPath().TrimStart('$', '.') : NullInArray(item))
                .FirstOrDefault(path => path is not null),
            _ => null,
        };

    [GeneratedRegex(@"(FreightMarket|System)(\.[A-Za-z]+)*\.")]
    private static partial Regex TypeName();

    /// <summary>An id that was written as a number is read as its text.</summary>
    private sealed class IdConverter : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Number
                ? JsonElement.ParseValue(ref reader).GetRawText()
                : reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options) =>
            writer.WriteStringValue(value);

        public override string ReadAsPropertyName(
            ref Utf8JsonReader reader,
            Type typeToConvert,
            JsonSerializerOptions options
        ) => reader.GetString()!;
    }
}
