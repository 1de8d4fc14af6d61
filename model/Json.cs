using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FreightMarket.Model;

/// <summary>
/// The one JSON dialect of files, messages and stored state: camelCase fields, kebab-case choices, no type names.
/// </summary>
internal static class Json
{
    /// <summary>For messages and stored state. A property without a setter is computed, so it is not written.</summary>
    public static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        IgnoreReadOnlyProperties = true,
        NewLine = "\n",
    };

    private static readonly JsonSerializerOptions Indented = new(Compact) { WriteIndented = true };

    public static byte[] ToFile<T>(T value) => [.. JsonSerializer.SerializeToUtf8Bytes(value, Indented), (byte)'\n'];

    /// <summary>A choice as users write it.</summary>
    public static string Name(Enum choice) =>
        JsonSerializer.SerializeToElement(choice, choice.GetType(), Compact).GetString()!;

    /// <summary>A property as users write it.</summary>
    public static string Field(string property) => JsonNamingPolicy.CamelCase.ConvertName(property);
}
