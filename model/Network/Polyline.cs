using System.Text;

namespace FreightMarket.Model.Network;

/// <summary>
/// Points as a short text, in the manner of encoded polylines: each is its step from the one before, in millionths of
/// a degree, written five bits to a character. A bend of a road then takes about four bytes.
/// </summary>
internal static class Polyline
{
    private const double StepsPerDegree = 1e6;
    private const int FirstCharacter = 63;
    private const int Bits = 5;

    /// <summary>Added to each character of a number but its last.</summary>
    private const int More = 1 << Bits;

    /// <summary>Null for no points. The first step is the one from <paramref name="start"/>.</summary>
    public static string? Encode(Point start, IEnumerable<Point> points)
    {
        var text = new StringBuilder();
        var previous = start;
        foreach (var point in points)
        {
            Append(text, Steps(point.X) - Steps(previous.X));
            Append(text, Steps(point.Y) - Steps(previous.Y));
            previous = point;
        }

        return text.Length > 0 ? text.ToString() : null;
    }

    public static IEnumerable<Point> Decode(Point start, string? text)
    {
        var east = Steps(start.X);
        var north = Steps(start.Y);
        var next = 0;
        while (next < text?.Length)
        {
            east += Take(text, ref next);
            north += Take(text, ref next);
            yield return new Point(east / StepsPerDegree, north / StepsPerDegree);
        }
    }

    private static long Steps(double degrees) => (long)Math.Round(degrees * StepsPerDegree);

    // The lowest bit is the sign.
    private static void Append(StringBuilder text, long number)
    {
        var rest = number < 0 ? ~(number << 1) : number << 1;
        for (; rest >= More; rest >>= Bits)
        {
            text.Append((char)(FirstCharacter + More + (rest % More)));
        }

        text.Append((char)(FirstCharacter + rest));
    }

    private static long Take(string text, ref int next)
    {
        long number = 0;
        for (var shift = 0; next < text.Length; shift += Bits)
        {
            long digit = text[next++] - FirstCharacter;
            number |= (digit % More) << shift;
            if (digit < More)
            {
                break;
            }
        }

        return number % 2 == 0 ? number >> 1 : ~(number >> 1);
    }
}
