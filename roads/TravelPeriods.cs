using System.Text.Json.Serialization;

namespace FreightMarket.Roads;

/// <summary>
/// Travel times by period. A period lasts until the next one starts; the first also holds before it, and the last ever
/// after. <paramref name="Minutes"/> has the periods of one pair side by side.
/// </summary>
internal sealed record TravelPeriods(double[] Starts, [property: JsonConverter(typeof(PackedNumbers))] double[] Minutes)
{
    /// <summary>
    /// A vehicle changes pace when a period ends (Ichoua, Gendreau and Potvin), so it never overtakes an earlier one.
    /// </summary>
    public static double Cross(ReadOnlySpan<double> starts, ReadOnlySpan<double> minutes, double departure)
    {
        var period = 0;
        while (period + 1 < starts.Length && starts[period + 1] <= departure)
        {
            period++;
        }

        var now = departure;
        var shareLeft = 1.0;
        while (period + 1 < starts.Length && now + (shareLeft * minutes[period]) > starts[period + 1])
        {
            shareLeft -= (starts[period + 1] - now) / minutes[period];
            now = starts[++period];
        }

        return now - departure + (shareLeft * minutes[period]);
    }
}
