using System.Text.Json.Nodes;
using FreightMarket.Input.Reading;

namespace FreightMarket.Input.Vroom;

/// <summary>
/// A value in VROOM's JSON, with the path at which it stands. A value of the wrong kind is recorded as a fault and read
/// as nothing, so that one run names every fault. A null counts as an absent key.
/// </summary>
internal sealed record VroomValue(JsonNode? Node, Origin Origin, Faults Faults)
{
    public bool IsGiven => Node is not null;

    public VroomValue this[string key] => new((Node as JsonObject)?[key], Origin.Inside(key), Faults);

    public void Fault(string message) => Faults.Add(Origin, null, message);

    public void Expected(string what) =>
        Fault(IsGiven ? $"expected {what}, found {JsonFile.Describe(Node)}" : $"is missing; expected {what}");

    /// <summary>Whether this is an object. Each of its keys that is not among the given keys is a fault.</summary>
    /// <param name="unsupported">The keys that VROOM knows here, and that we do not.</param>
    public bool IsObject(string[] keys, params string[] unsupported)
    {
        if (Node is not JsonObject fields)
        {
            Expected("an object");
            return false;
        }

        foreach (var (key, _) in fields.Where(field => !keys.Contains(field.Key)))
        {
            var hint = unsupported.Contains(key) ? "remove it to solve without it" : Spelling.Suggest(key, keys);
            Fault($"the key {Words.Quote(key)} is not supported; {hint}");
        }

        return true;
    }

    /// <summary>The items of an array. An absent array has none.</summary>
    public VroomValue[] Items(string what)
    {
        if (Node is JsonArray items)
        {
            return [.. items.Select((item, index) => new VroomValue(item, Within($"[{index}]"), Faults))];
        }

        if (IsGiven)
        {
            Expected(what);
        }

        return [];
    }

    /// <summary>A whole number that must be given; after a fault, null. VROOM keeps most numbers in 32 bits.</summary>
    public long? Whole(long most = uint.MaxValue) => (long?)WholeUpTo(most);

    public long? WholeIfGiven() => IsGiven ? Whole() : null;

    public ulong? Id() => (ulong?)WholeUpTo(ulong.MaxValue);

    public double? Number() =>
        Node is JsonValue value && value.TryGetValue(out double number) && double.IsFinite(number) ? number : null;

    public string? Text()
    {
        if (Node is JsonValue value && value.TryGetValue(out string? text))
        {
            return text;
        }

        if (IsGiven)
        {
            Expected("text in quotes");
        }

        return null;
    }

    private Origin Within(string suffix) => Origin with { Within = Origin.Within + suffix };

    private decimal? WholeUpTo(decimal most)
    {
        if (Node is JsonValue value && value.TryGetValue(out decimal number))
        {
            if (number >= 0 && number <= most && decimal.IsInteger(number))
            {
                return number;
            }
        }

        var isText = Node is JsonValue text && text.TryGetValue(out string? _);
        Expected($"a whole number from 0 to {most}{(isText ? " without quotes" : "")}");
        return null;
    }
}
