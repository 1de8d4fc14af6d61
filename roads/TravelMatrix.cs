using System.Text.Json.Serialization;

namespace FreightMarket.Roads;

/// <summary>Drives listed row by row. Km and charges are null where there are none.</summary>
internal sealed record TravelMatrix(
    int Size,
    [property: JsonConverter(typeof(PackedNumbers))] double[] Minutes,
    [property: JsonConverter(typeof(PackedNumbers))] double[]? Km,
    [property: JsonConverter(typeof(PackedNumbers))] double[]? Charges
)
{
    /// <summary>
    /// The minutes of each drive under every <see cref="TrafficState"/>, side by side; null where there is only one.
    /// </summary>
    public StateMinutes? ByState { get; init; }

    public Drive Between(int from, int to)
    {
        var cell = (from * Size) + to;
        return new Drive(Minutes[cell], Km?[cell] ?? 0, Charges?[cell] ?? 0);
    }

    public ReadOnlySpan<double> MinutesByState(int from, int to) =>
        ByState is { States: var states, Minutes: var minutes }
            ? minutes.AsSpan(((from * Size) + to) * states, states)
            : Minutes.AsSpan((from * Size) + to, 1);
}

/// <summary>So many minutes for each cell of a <see cref="TravelMatrix"/> as there are states of traffic.</summary>
internal sealed record StateMinutes(int States, [property: JsonConverter(typeof(PackedNumbers))] double[] Minutes)
{
    /// <summary>Null for a single state, whose minutes the matrix has anyway.</summary>
    public static StateMinutes? For(int cells, int states) =>
        states > 1 ? new StateMinutes(states, new double[cells * states]) : null;
}
