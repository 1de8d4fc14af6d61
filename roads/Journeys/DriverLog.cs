using FreightMarket.Model.Retail;

namespace FreightMarket.Roads.Journeys;

/// <summary>
/// Follows a driver through the breaks that a route lists. Each step gives a new log, so a replay can try several
/// departures. Where a break could lie on either side of an event, the time that the result gives for it decides.
/// </summary>
/// <param name="Breaks">The listed breaks, in order.</param>
/// <param name="BreakMinutes">The shortest rest that counts.</param>
/// <param name="Now">When the last step ended.</param>
internal readonly record struct DriverLog(IReadOnlyList<DriverBreak> Breaks, double BreakMinutes, double Now)
{
    /// <summary>A result may round its times to two decimals, so the span between two may be off by this.</summary>
    public const double Rounding = 0.01 + Limits.Slack;

    /// <summary>The most minutes of driving without a rest so far.</summary>
    public double LongestDriving { get; private init; }

    /// <summary>The first break that began while the driver was at work, on another break, or not yet out.</summary>
    public DriverBreak? Clash { get; private init; }

    /// <summary>The first break that has not been taken.</summary>
    public DriverBreak? Next => Taken < Breaks.Count ? Breaks[Taken] : null;

    private int Taken { get; init; }

    private double Driven { get; init; }

    /// <summary>Service and reloading are neither driving nor rest.</summary>
    public DriverLog Work(double minutes) => this with { Now = Now + minutes };

    /// <summary>Stands still until a time, and until the end of each break that is taken here.</summary>
    /// <param name="given">When the result says that the vehicle goes on, if it does.</param>
    public DriverLog Stand(double until, double? given)
    {
        var log = this;
        until = Math.Max(until, Now);
        while (log.Next is { } next && (next.Start < until - Rounding || IsHere(next)))
        {
            var isJustLongEnough = Math.Abs(next.End - log.Now - BreakMinutes) <= Rounding;
            log = log.Take(isJustLongEnough ? log.Now + BreakMinutes : next.End);
            until = Math.Max(until, log.Now);
        }

        return log with
        {
            Now = until,
            Driven = until - Now >= BreakMinutes - Rounding ? 0 : Driven,
        };

        bool IsHere(DriverBreak next) => given is null ? next.Start <= until + Rounding : next.End <= given + Rounding;
    }

    /// <summary>Drives for so many minutes, and takes the breaks that fall among them.</summary>
    /// <param name="given">When the result says that the vehicle arrives, if it does.</param>
    public DriverLog Drive(double minutes, double? given)
    {
        var log = this;
        while (log.Next is { } next && IsOnTheWay(next, log.Now + minutes))
        {
            var before = Math.Clamp(next.Start - log.Now, 0, minutes);
            var length = next.End - next.Start;
            length = Math.Abs(length - BreakMinutes) <= Rounding ? BreakMinutes : length;
            minutes -= before;
            log = log.DriveOn(before);
            log = log.Take(log.Now + length) with { Driven = length >= BreakMinutes ? 0 : log.Driven };
        }

        return log.DriveOn(minutes);

        bool IsOnTheWay(DriverBreak next, double arrival) =>
            next.Start < arrival - Rounding || (next.Start <= arrival + Rounding && next.End <= given + Rounding);
    }

    private DriverLog DriveOn(double minutes) =>
        this with
        {
            Now = Now + minutes,
            Driven = Driven + minutes,
            LongestDriving = Math.Max(LongestDriving, Driven + minutes),
        };

    private DriverLog Take(double end) =>
        this with
        {
            Now = Math.Max(Now, end),
            Taken = Taken + 1,
            Clash = Clash ?? (Next!.Start < Now - Rounding ? Next : null),
        };
}
