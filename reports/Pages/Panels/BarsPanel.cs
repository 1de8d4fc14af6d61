namespace FreightMarket.Reports.Pages.Panels;

/// <summary>
/// A bar chart. Each row has a part for each key. The parts are stacked, unless they stand <see cref="SideBySide"/>.
/// </summary>
internal sealed record BarsPanel(string Title, string Unit, IReadOnlyList<LegendKey> Keys, IReadOnlyList<Bar> Rows)
    : Panel(Title)
{
    public bool SideBySide { get; init; }

    /// <summary>A dashed line across the bars.</summary>
    public Threshold? Threshold { get; init; }

    internal override bool IsEmpty => !Rows.Any(row => row.Values.Any(value => value is not null));

    public static BarsPanel Of(string title, string unit, IReadOnlyList<LegendKey> keys, IEnumerable<Bar> bars)
    {
        var (rows, omitted) = First(bars);
        return new(title, unit, keys, rows) { Omitted = omitted };
    }

    public static BarsPanel Of(string title, string unit, IEnumerable<Bar> bars) =>
        Of(title, unit, [new LegendKey(unit, Colour.Blue)], bars);
}

/// <summary>One row of a bar chart, with a value for each key.</summary>
internal sealed record Bar(string Label, params IReadOnlyList<double?> Values)
{
    /// <summary>Replaces the key's colour, so that an actor keeps the one that it has on the map.</summary>
    public Colour? Colour { get; init; }
}

/// <summary>A labelled limit on a bar chart.</summary>
internal sealed record Threshold(string Label, double Value);
