namespace FreightMarket.Reports.Pages.Maps;

/// <summary>
/// A day that a map plays by the clock: vehicles move along lines, and loads appear and change hands.
/// </summary>
/// <param name="Layer">The layer whose lines the vehicles follow, one vehicle for each line.</param>
/// <param name="Vehicles">
/// For each line: a time, the share of the line's length that is driven by then, a later time, and so on.
/// </param>
internal sealed record DayReplay(
    double Start,
    double End,
    string Layer,
    IReadOnlyList<double[]> Vehicles,
    IReadOnlyList<ReplayedLoad> Loads,
    IReadOnlyList<ReplayEvent> Events
);

/// <summary>A load, which shows from its first time until it is delivered or given up.</summary>
/// <param name="At">The coordinates of its pickup and of its delivery.</param>
/// <param name="Holders">A time, the legend key that it has from then on, a later time, and so on.</param>
/// <param name="Loaded">When it is picked up; null if it never is.</param>
internal sealed record ReplayedLoad(string Name, double[] At, double[] Holders, double? Loaded, double Gone);

/// <summary>A line of the replay's log.</summary>
internal sealed record ReplayEvent(double Time, string Text);
