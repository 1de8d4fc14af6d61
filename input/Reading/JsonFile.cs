using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace FreightMarket.Input.Reading;

/// <summary>JSON as people write it: comments and trailing commas are fine, a repeated field is not.</summary>
internal static partial class JsonFile
{
    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        AllowDuplicateProperties = false,
        MaxDepth = Limits.Nesting,
    };

    public static JsonNode? Parse(string text)
    {
        try
        {
            var root = JsonNode.Parse(text, documentOptions: Lenient);

            // Strings are decoded late. Half an escaped surrogate pair should fail here, not in whoever reads it.
            if (text.Contains(@"\ud", StringComparison.OrdinalIgnoreCase))
            {
                _ = root?.ToJsonString();
            }

            return root;
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException)
        {
            throw new JsonException(failure.Message, failure);
        }
    }

    public static JsonObject ParseObject(string text, string file)
    {
        if (string.IsNullOrWhiteSpace(text))
        {
            throw new InputException(new Origin(file), "the file is empty; expected a JSON object");
        }

        try
        {
            return Parse(text) as JsonObject
                ?? throw new InputException(new Origin(file), "expected a JSON object, in { and }");
        }
        catch (JsonException) when (text.TrimStart()[0] is not ('{' or '[') && OtherFormat(text) is { } format)
        {
            throw FileFormat.Refusal(file, "a JSON object", format);
        }
        catch (JsonException failure)
        {
            throw new InputException(Where(file, failure), $"expected valid JSON: {Reason(failure)}");
        }
    }

    public static Origin Where(string file, JsonException failure) =>
        failure.LineNumber is { } line
            ? new Origin(file, $"line {line + 1}, column {failure.BytePositionInLine + 1}")
            : new Origin(file);

    /// <summary>The parser's message without its position, which counts from 0.</summary>
    public static string Reason(JsonException failure) => Position().Replace(failure.Message, "");

    /// <summary>The text of a string, number or truth value; null for anything else.</summary>
    public static string? ScalarText(JsonNode? node)
    {
        if (node is not JsonValue value)
        {
            return null;
        }

        return value.GetValueKind() == JsonValueKind.String ? value.GetValue<string>().Trim() : value.ToJsonString();
    }

    /// <summary>What a value is, to follow the word "found" in a message.</summary>
    public static string Describe(JsonNode? json) =>
        json switch
        {
            null => "null",
            JsonObject => "an object",
            JsonArray => "an array",
            _ => Words.Quote(ScalarText(json)!),
        };

    private static string? OtherFormat(string text) => FileFormat.OfText(text) ?? FileFormat.OfResearchText(text);

    [GeneratedRegex(@"\s*(Path: .*\| )?LineNumber: .*$")]
    private static partial Regex Position();
}
