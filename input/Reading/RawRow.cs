using System.Text.Json.Nodes;

namespace FreightMarket.Input.Reading;

/// <summary>An object or a table's row before it is read: values by field name.</summary>
internal sealed record RawRow(Origin Origin, Func<string, JsonNode?> Value, Numerals Numerals)
{
    public TimeNotation Times { get; init; } = TimeNotation.Strict;

    public static RawRow Of(JsonObject values, Origin origin) => new(origin, name => values[name], Numerals.Strict);
}
