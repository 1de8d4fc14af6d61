using Google.Protobuf;

namespace FreightMarket.Input.Streets.Osm;

/// <summary>A Protocol Buffers message, whose fields are asked for by their numbers.</summary>
internal sealed class PbfMessage
{
    private readonly List<(int Field, long Value)> _numbers = [];
    private readonly List<(int Field, ArraySegment<byte> Bytes)> _parts = [];

    public PbfMessage(ArraySegment<byte> bytes)
    {
        using var input = Open(bytes);
        while (!input.IsAtEnd)
        {
            var tag = input.ReadTag();
            var field = WireFormat.GetTagFieldNumber(tag);
            var type = WireFormat.GetTagWireType(tag);
            if (type == WireFormat.WireType.Varint)
            {
                _numbers.Add((field, input.ReadInt64()));
            }
            else if (type == WireFormat.WireType.LengthDelimited)
            {
                var start = (int)input.Position;
                input.SkipLastField();
                _parts.Add((field, AfterLength(new(bytes.Array!, start, (int)input.Position - start))));
            }
            else
            {
                input.SkipLastField();
            }
        }
    }

    /// <summary>Signed numbers are stored with the sign in the lowest bit.</summary>
    public static long Signed(long stored) => (stored >>> 1) ^ -(stored & 1);

    public long? Number(int field) =>
        _numbers.FindLastIndex(number => number.Field == field) is >= 0 and var index ? _numbers[index].Value : null;

    /// <summary>The texts, byte strings or messages of a field.</summary>
    public IEnumerable<ArraySegment<byte>> Parts(int field) =>
        _parts.Where(part => part.Field == field).Select(part => part.Bytes);

    public IEnumerable<PbfMessage> Messages(int field) => Parts(field).Select(part => new PbfMessage(part));

    /// <summary>The numbers of a repeated field, packed or not.</summary>
    public long[] Numbers(int field)
    {
        List<long> numbers = [.. _numbers.Where(number => number.Field == field).Select(number => number.Value)];
        foreach (var part in Parts(field))
        {
            using var input = Open(part);
            while (!input.IsAtEnd)
            {
                numbers.Add(input.ReadInt64());
            }
        }

        return [.. numbers];
    }

    /// <summary>The numbers of a field that stores each as its signed difference from the one before.</summary>
    public long[] RunningSums(int field)
    {
        var numbers = Numbers(field);
        long sum = 0;
        for (var index = 0; index < numbers.Length; index++)
        {
            sum += Signed(numbers[index]);
            numbers[index] = sum;
        }

        return numbers;
    }

    private static CodedInputStream Open(ArraySegment<byte> bytes) => new(bytes.Array, bytes.Offset, bytes.Count);

    // The last byte of the length is the first whose highest bit is clear.
    private static ArraySegment<byte> AfterLength(ArraySegment<byte> bytes) =>
        bytes[(bytes.AsSpan().IndexOfAnyInRange((byte)0, (byte)0x7F) + 1)..];
}
