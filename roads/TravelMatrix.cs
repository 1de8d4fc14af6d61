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
    /// <summary>Set where travel times change over the day.</summary>
    public TravelPeriods? Periods { get; init; }

    public Drive Between(int from, int to)
    {
        var cell = (from * Size) + to;
        return new Drive(Minutes[cell], Km?[cell] ?? 0, Charges?[cell] ?? 0);
    }

    public double MinutesAt(int from, int to, double departure)
    {
        var count = Periods!.Starts.Length;
        return TravelPeriods.Cross(
            Periods.Starts,
            Periods.Minutes.AsSpan(((from * Size) + to) * count, count),
            departure
        );
    }
}
