using System.Text.Json;
using System.Text.Json.Nodes;
using FreightMarket.Input.Reading;

namespace FreightMarket.Input.Generating;

/// <summary>The JSON Schema of a scenario, for editors, made from the fields that the reader follows.</summary>
internal static class ScenarioSchema
{
    public static JsonObject Build()
    {
        var schema = Record(typeof(Scenario));
        schema.Insert(0, "$schema", "https://json-schema.org/draft/2020-12/schema");
        schema.Insert(1, "title", "FreightMarket scenario");
        schema["properties"]!.AsObject().Insert(0, "$schema", new JsonObject { ["type"] = "string" });
        return schema;
    }

    private static JsonObject Record(Type type)
    {
        var fields = Field.Of(type);
        return new JsonObject
        {
            ["type"] = "object",
            ["additionalProperties"] = false,
            ["required"] = Texts(fields.Where(field => field.IsRequired).Select(field => field.Name)),
            ["properties"] = new JsonObject(
                fields.Select(field => KeyValuePair.Create<string, JsonNode?>(field.Name, Describe(field)))
            ),
        };
    }

    private static JsonObject Describe(Field field)
    {
        var schema = field.Kind switch
        {
            FieldKind.Record => Record(field.Type),
            FieldKind.Table => Table(field.Type),
            FieldKind.List => new JsonObject { ["type"] = Texts(["array", "string"]), ["items"] = Scalar(field) },
            _ => Scalar(field),
        };
        schema.Insert(0, "description", field.Description);
        if (field is { Kind: FieldKind.Scalar, IsRequired: false, Default: { } usual })
        {
            schema["default"] = JsonSerializer.SerializeToNode(usual, Json.Compact);
        }

        return schema;
    }

    /// <summary>A table is its rows, the path of a file, or an object that names a file.</summary>
    private static JsonObject Table(Type row)
    {
        var titles = Field
            .Of(row)
            .Select(field => KeyValuePair.Create<string, JsonNode?>(field.Name, OfTypes("string", "array")));
        return new JsonObject
        {
            ["type"] = Texts(["array", "string", "object"]),
            ["items"] = Record(row),
            ["additionalProperties"] = false,
            ["required"] = Texts([TableSource.FileKey]),
            ["properties"] = new JsonObject
            {
                [TableSource.FileKey] = OfTypes("string"),
                [TableSource.ColumnsKey] = new JsonObject
                {
                    ["description"] = "The title of each field's column, where it is not the field's name.",
                    ["type"] = "object",
                    ["additionalProperties"] = false,
                    ["properties"] = new JsonObject(titles),
                },
                [TableSource.DatesKey] = Choices<DateOrder>("The order of dates such as 03/04/2025."),
                [TableSource.TimesKey] = Choices<TimeFormat>("What a time without a colon, such as 930, means."),
            },
        };
    }

    private static JsonObject OfTypes(params string[] types) => new() { ["type"] = Texts(types) };

    private static JsonObject Choices<T>(string description)
        where T : struct, Enum =>
        new() { ["description"] = description, ["enum"] = Texts(Enum.GetValues<T>().Select(one => Json.Name(one))) };

    private static JsonObject Scalar(Field field)
    {
        if (field.Type.IsEnum)
        {
            return new JsonObject { ["enum"] = Texts(field.Choices.Select(Json.Name)) };
        }

        if (!field.IsNumber)
        {
            return new JsonObject { ["type"] = field.Type == typeof(bool) ? "boolean" : Texts(["string", "number"]) };
        }

        var schema = new JsonObject { ["type"] = field.IsWhole ? "integer" : "number" };
        if (field.IsTime)
        {
            schema["type"] = Texts(["number", "string"]);
            schema["pattern"] = "^([0-9]{4}-[0-9]{2}-[0-9]{2}[T ])?[0-9]+:[0-5][0-9](:[0-5][0-9])?$";
        }

        if (field.Range is PositiveAttribute)
        {
            schema["exclusiveMinimum"] = 0;
        }
        else if (field.Range is not SignedAttribute)
        {
            schema["minimum"] = field.Range.Least;
        }

        if (field.Range.Most < Limits.Magnitude)
        {
            schema["maximum"] = field.Range.Most;
        }

        return schema;
    }

    private static JsonArray Texts(IEnumerable<string> texts) => [.. texts.Select(text => (JsonNode)text)];
}
