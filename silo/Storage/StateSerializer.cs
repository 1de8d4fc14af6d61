using System.Text.Json;
using FreightMarket.Engine;
using FreightMarket.Grains.Hosting;
using Orleans.Storage;

namespace FreightMarket.Silo.Storage;

/// <summary>
/// Stores state as plain JSON. Orleans' own serializer writes type names, so that a rename would make old state
/// unreadable.
/// </summary>
internal sealed class StateSerializer : IGrainStorageSerializer
{
    public static T Read<T>(ReadOnlySpan<byte> json)
    {
        try
        {
            if (FormatOf(json) is { } format && format > StateStore.Format)
            {
                throw new RunFailedException(
                    $"the stored state has format {format}, which needs a newer FreightMarket"
                );
            }

            return JsonSerializer.Deserialize<T>(json, Json.Compact)!;
        }
        catch (JsonException failure)
        {
            throw new RunFailedException($"the stored state is damaged: {failure.Message}");
        }
    }

    public BinaryData Serialize<T>(T? input) => new(JsonSerializer.SerializeToUtf8Bytes(input, Json.Compact));

    public T Deserialize<T>(BinaryData input) => Read<T>(input);

    /// <summary>The format is the first property, so it can be judged before the rest is read.</summary>
    private static int? FormatOf(ReadOnlySpan<byte> json)
    {
        var reader = new Utf8JsonReader(json);
        var startsWithFormat = reader.Read() && reader.Read() && reader.ValueTextEquals("format") && reader.Read();
        return startsWithFormat ? reader.GetInt32() : null;
    }
}
