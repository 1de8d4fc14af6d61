namespace FreightMarket.Solvers.Routing;

/// <summary>A visit that takes <paramref name="Operation"/> minutes.</summary>
/// <param name="Delivery">What is unloaded. It comes from the depot, or in a pair from the pickup.</param>
/// <param name="From">The earliest start of the operation.</param>
/// <param name="To">The latest start of the operation. It is infinite for a window without an end.</param>
/// <param name="Ready">The trip that serves the stop leaves the depot no earlier.</param>
internal sealed record RoutingStop(Load Delivery, double Operation, double From, double To, double Ready = 0)
{
    /// <summary>What is loaded. It goes to the depot, or in a pair to the delivery.</summary>
    public Load Pickup { get; init; }

    /// <summary>
    /// The windows in order, if there are several. <see cref="From"/> and <see cref="To"/> must then span them all.
    /// </summary>
    public TimeWindow[]? Windows { get; init; }

    /// <summary>The first measure of the delivery, which is all that a plain problem has.</summary>
    public double Quantity => Delivery[0];

    /// <summary>The first window that has not closed at the given time, or else the last window.</summary>
    public TimeWindow WindowAt(double time) => Windows is null ? new(From, To) : TimeWindow.At(Windows, time);
}

/// <summary>The period in which an operation or a break may start.</summary>
internal readonly record struct TimeWindow(double From, double To)
{
    /// <summary>The first of some windows that has not closed at the given time, or else the last.</summary>
    public static TimeWindow At(TimeWindow[] windows, double time)
    {
        var index = 0;
        while (index < windows.Length - 1 && windows[index].HasClosed(time))
        {
            index++;
        }

        return windows[index];
    }

    public bool HasClosed(double time) => time > To + Limits.Slack;
}

/// <summary>Two stops that one vehicle serves in this order. The goods stay on board during any reload.</summary>
internal readonly record struct StopPair(int Pickup, int Delivery);
