using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Market.Search;

/// <summary>
/// What a search pays for the minutes of a tour. It may pass through tours that take too long, at a price for each
/// minute over the limit, and so weighs a stop's profit against its time. The price rises while the search keeps
/// breaking the limit, and falls while it does not.
/// </summary>
/// <param name="usual">The first price: what a typical stop earns a minute.</param>
/// <param name="limit">The longest tour.</param>
/// <param name="costPerMinute">What a minute of travel really costs.</param>
internal sealed class TimePrice(double usual, double limit, double costPerMinute)
{
    /// <summary>The price settles where this share of the search's plans keep the limit.</summary>
    private const double ShareWithinLimit = 0.4;

    private const double Step = 0.01;
    private const double MinuteShareOfScarcity = 0.15;
    private const double MostOvertimeShare = 0.15;

    private readonly double _least = 0.1 * usual;
    private readonly double _most = 100 * usual;
    private readonly double _mostAMinute = MinuteShareOfScarcity * usual;

    /// <summary>The price of a minute over the limit.</summary>
    public double Overtime { get; private set; } = usual;

    /// <summary>How far the limit has driven that price up; 0 where it does not bind.</summary>
    public double Scarcity => Overtime - _least;

    /// <summary>
    /// A small price on every minute. Where time is scarce but travel is free or cheap, nothing else would make the
    /// search prefer the quicker of two tours. It stays far below what a stop earns, however tight the limit, or whole
    /// tours would seem not to pay.
    /// </summary>
    public double Minute => Math.Clamp((MinuteShareOfScarcity * Scarcity) - costPerMinute, 0, _mostAMinute);

    /// <summary>No insertion takes a tour further over the limit than this.</summary>
    public double MostOvertime { get; } = MostOvertimeShare * limit;

    /// <summary>What a tour with these spare minutes pays for taking some more; negative if it takes fewer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double OfAdding(double minutes, double spare) =>
        (Minute * minutes) + (Overtime * (double.MaxNative(0, minutes - spare) - double.MaxNative(0, -spare)));

    /// <summary>Adjusts the price after an iteration, by whether the search's plan now keeps the limit.</summary>
    public void Adjust(bool isWithinLimit)
    {
        var factor = isWithinLimit ? 1 - (Step * (1 - ShareWithinLimit)) : 1 + (Step * ShareWithinLimit);
        Overtime = Math.Clamp(Overtime * factor, _least, _most);
    }
}
