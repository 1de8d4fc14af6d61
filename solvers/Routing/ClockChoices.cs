using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Routing;

/// <summary>Room for the states that a driver's choices of breaks lead to. None of them dominates another.</summary>
[InlineArray(MostClocks)]
internal struct ClockChoices
{
    private const int MostClocks = 8;

    private RouteClock _first;

    /// <summary>
    /// Adds a clock unless another dominates it, and drops those that it dominates. Returns their number.
    /// </summary>
    public static int Keep(Span<RouteClock> clocks, int count, in RouteClock clock)
    {
        var latest = 0;
        for (var index = count - 1; index >= 0; index--)
        {
            if (clocks[index].Dominates(clock))
            {
                return count;
            }

            if (clock.Dominates(clocks[index]))
            {
                clocks[index] = clocks[--count];
            }
            else if (clocks[index].Now > clocks[latest].Now)
            {
                latest = index;
            }
        }

        clocks[count < MostClocks ? count : latest] = clock;
        return Math.Min(count + 1, MostClocks);
    }
}
