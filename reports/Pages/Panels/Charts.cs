namespace FreightMarket.Reports.Pages.Panels;

/// <summary>
/// A bar a row, with a part for each key. The parts are stacked, unless they stand <see cref="SideBySide"/>.
/// </summary>
internal sealed record BarsPanel(string Title, string Unit, IReadOnlyList<Key> Keys, IReadOnlyList<Bar> Rows)
    : Panel(Title)
{
    public bool SideBySide { get; init; }

    /// <summary>A dashed line across the bars.</summary>
    public Threshold? Threshold { get; init; }

    internal override bool IsEmpty => !Rows.Any(row => row.Values.Any(value => value is not null));

    public static BarsPanel Of(string title, string unit, IReadOnlyList<Key> keys, IEnumerable<Bar> bars)
    {
        var (rows, omitted) = First(bars);
        return new(title, unit, keys, rows) { Omitted = omitted };
    }

    public static BarsPanel Of(string title, string unit, IEnumerable<Bar> bars) =>
        Of(title, unit, [new Key(unit, Colour.Blue)], bars);
}

internal sealed record Bar(string Label, params IReadOnlyList<double?> Values)
{
    /// <summary>Replaces the key's colour, so that an actor keeps the one that it has on the map.</summary>
    public Colour? Colour { get; init; }
}

internal sealed record Threshold(string Label, double Value);

internal sealed record CurvesPanel(string Title, Axis X, Axis Y, params IReadOnlyList<Curve> Curves) : Panel(Title)
{
    internal override bool IsEmpty => Curves.All(curve => curve.Points.Count == 0);
}

internal sealed record Axis(string Name, AxisScale Scale = AxisScale.Linear)
{
    public static readonly Axis Round = new("round", AxisScale.Whole);
    public static readonly Axis Time = new("time", AxisScale.Clock);
}

internal enum AxisScale
{
    /// <summary>Spans the values, wherever 0 is.</summary>
    Linear,
    FromZero,
    Whole,
    Clock,
}

internal enum Stroke
{
    Line,
    Dashed,
    Steps,
    Dots,
}

/// <summary>Each point is an x and a y.</summary>
internal sealed record Curve(Key Key, Stroke Stroke, IReadOnlyList<double[]> Points)
{
    private const int MostPoints = 2_000;

    /// <summary>
    /// Points without a y are left out. Of too many, each stretch keeps its lowest and highest, and the ends stay.
    /// </summary>
    public static Curve Of(
        string name,
        Colour colour,
        IEnumerable<(double X, double? Y)> values,
        Stroke stroke = Stroke.Line
    )
    {
        double[][] points =
        [
            .. values.Where(value => value.Y is not null).Select(value => new[] { value.X, value.Y!.Value }),
        ];
        if (points.Length > MostPoints)
        {
            var extremes = points
                .Index()
                .Chunk((2 * points.Length / MostPoints) + 1)
                .SelectMany(stretch =>
                    (int[])[stretch.MinBy(at => at.Item[1]).Index, stretch.MaxBy(at => at.Item[1]).Index]
                );
            points =
            [
                .. extremes.Append(0).Append(points.Length - 1).Distinct().Order().Select(index => points[index]),
            ];
        }

        return new Curve(new Key(name, colour), stroke, points);
    }
}

/// <summary>Rows of periods on a clock.</summary>
internal sealed record TimelinePanel(string Title, IReadOnlyList<Key> Keys, IReadOnlyList<TimelineRow> Rows)
    : Panel(Title)
{
    private const int MostPeriods = 20_000;

    internal override bool IsEmpty => Rows.Count == 0;

    public static TimelinePanel Of(string title, IReadOnlyList<Key> keys, IEnumerable<TimelineRow> all)
    {
        var (rows, omitted) = First(all);
        var periods = 0;
        var fitting = rows.TakeWhile(row => (periods += row.Periods.Count) <= MostPeriods).Count();
        (rows, omitted) = fitting < rows.Count ? First(rows, Math.Max(1, fitting)) : (rows, omitted);
        return new(title, keys, rows) { Omitted = omitted, Wide = true };
    }
}

/// <summary>Later periods are drawn over earlier ones.</summary>
internal sealed record TimelineRow(string Label, IReadOnlyList<Period> Periods);

/// <summary>
/// <paramref name="Key"/> is a position in the panel's keys. A pale one is drawn taller, as a window around the others.
/// </summary>
internal sealed record Period(int Key, double Start, double End, string? Text = null);

/// <summary>Estimates with their intervals. Those that are differences get a line at 0.</summary>
internal sealed record IntervalsPanel(string Title, string Unit, bool AreDifferences, IReadOnlyList<Interval> Rows)
    : Panel(Title)
{
    internal override bool IsEmpty => Rows.Count == 0;

    public static IntervalsPanel Of(
        string title,
        string unit,
        bool areDifferences,
        IEnumerable<Interval> intervals,
        int most = MostRows
    )
    {
        var (rows, omitted) = First(intervals, most);
        return new(title, unit, areDifferences, rows) { Omitted = omitted };
    }
}

/// <summary><paramref name="Margin"/> is half of the interval; a single run has none.</summary>
internal sealed record Interval(string Label, double Mean, double? Margin, int Runs);
