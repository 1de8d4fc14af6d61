using System.Text.Json;
using FreightMarket.GrainInterfaces;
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
            // The format is written first, so it can be judged before the rest is.
            var start = new Utf8JsonReader(json);
            if (
                start.Read()
                && start.Read()
                && start.ValueTextEquals("format")
                && start.Read()
                && start.GetInt32() > StateStore.Format
            )
            {
                throw new RunFailedException(
                    $"the stored state has format {start.GetInt32()}, which needs a newer FreightMarket"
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
}
