using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing.Search;

/// <summary>Draws the number and the shape of the strings that a ruin removes from routes.</summary>
internal sealed class StringSizes(Rng rng, double meanRemoved = 10)
{
    /// <summary>A route gives one more string for each so many of its stops.</summary>
    public const int StopsPerString = 40;

    private const int LongestString = 10;
    private const double SpareMiddleChance = 0.5;
    private const double SpareAnotherChance = 0.6;

    private int _longest = 1;
    private double _mostStrings = 1;

    public void Calibrate(int servedStops, int routes)
    {
        _longest = Math.Clamp(servedStops / Math.Max(1, routes), 1, LongestString);
        _mostStrings = Math.Max(1, (4.0 * meanRemoved / (1 + _longest)) - 1);
    }

    public int Strings() => 1 + (int)(rng.NextDouble() * _mostStrings);

    /// <summary>
    /// A string in a route of the given size. It removes <c>Length</c> stops, and unless it is whole, it may keep some
    /// more in its middle, from the place <c>KeptFrom</c> on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Length, int Kept, int KeptFrom) Shape(int size, bool isWhole)
    {
        var length = 1 + rng.Next(Math.Min(size, _longest));
        if (isWhole || length == 1 || length == size || rng.NextDouble() >= SpareMiddleChance)
        {
            return (length, 0, 0);
        }

        var kept = 1;
        var keptFrom = 1 + rng.Next(length - 1);
        while (length + kept < size && rng.NextDouble() < SpareAnotherChance)
        {
            kept++;
        }

        return (length, kept, keptFrom);
    }
}
