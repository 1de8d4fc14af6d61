using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace FreightMarket.Model;

/// <summary>
/// Writes a long array of numbers in a message or in stored state as the Base64 of its bytes, which is shorter than
/// their digits and needs no formatting. Where there is a <see cref="NumberShelf"/>, a very long one goes there, and
/// only its position is written.
/// </summary>
internal abstract class PackedArray<T> : JsonConverter<T[]>
    where T : unmanaged
{
    public override T[] Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
        reader.TokenType == JsonTokenType.Number && NumberShelf.Current is { } shelf
            ? shelf.Take<T>(reader.GetInt32())
            : MemoryMarshal.Cast<byte, T>(reader.GetBytesFromBase64()).ToArray();

    public override void Write(Utf8JsonWriter writer, T[] value, JsonSerializerOptions options)
    {
        var bytes = MemoryMarshal.AsBytes(value.AsSpan());
        if (bytes.Length >= NumberShelf.LeastBytes && NumberShelf.Current is { } shelf)
        {
            writer.WriteNumberValue(shelf.Put(value));
        }
        else
        {
            writer.WriteBase64StringValue(bytes);
        }
    }
}

/// <summary>For an array of doubles.</summary>
internal sealed class PackedNumbers : PackedArray<double>;

/// <summary>For an array of ints.</summary>
internal sealed class PackedIndexes : PackedArray<int>;
