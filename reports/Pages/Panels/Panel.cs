using System.Text.Json.Serialization;
using FreightMarket.Reports.Pages.Maps;

namespace FreightMarket.Reports.Pages.Panels;

/// <summary>One picture or table. Each kind is drawn by the script of its name.</summary>
[JsonPolymorphic(TypeDiscriminatorPropertyName = "kind")]
[JsonDerivedType(typeof(BarsPanel), "bars")]
[JsonDerivedType(typeof(ChoicePanel), "choice")]
[JsonDerivedType(typeof(CurvesPanel), "curves")]
[JsonDerivedType(typeof(IntervalsPanel), "intervals")]
[JsonDerivedType(typeof(MapPanel), "map")]
[JsonDerivedType(typeof(TablePanel), "table")]
[JsonDerivedType(typeof(TimelinePanel), "timeline")]
internal abstract record Panel(string Title)
{
    /// <summary>Past this many rows, a panel shows the first and says so. The CSV files have all.</summary>
    public const int MostRows = 1_000;

    /// <summary>How to read it.</summary>
    public string? Note { get; init; }

    /// <summary>What was left out to keep the page light.</summary>
    public string? Omitted { get; init; }

    /// <summary>Whether it takes a whole row of the page, and not half.</summary>
    public bool Wide { get; init; }

    /// <summary>Whether it shows only its title until the reader opens it.</summary>
    public bool Folded { get; init; }

    internal abstract bool IsEmpty { get; }

    /// <summary>The first rows, and what to say if there are more. Later ones are never computed.</summary>
    protected static (List<T> Rows, string? Omitted) First<T>(IEnumerable<T> rows, int most = MostRows)
    {
        List<T> first = [.. rows.Take(most + 1)];
        return first.Count > most
            ? (first[..most], $"Only the first {most:N0} rows are shown; the CSV files have all.")
            : (first, null);
    }
}

/// <summary>The colours of Web/palette.js, which colour-blind readers can tell apart.</summary>
internal enum Colour
{
    Blue,
    Orange,
    Green,
    Pink,
    Sky,
    Red,
    Black,
    Grey,
    Pale,
}

/// <summary>An entry of a legend.</summary>
internal sealed record Key(string Name, Colour Colour)
{
    /// <summary>Actors take the colours in turn. Grey is kept for what is nobody's.</summary>
    public static Key OfActor(string name, int index) => new(name, (Colour)(index % (int)Colour.Grey));
}

/// <summary>One panel at a time, chosen from a list of their titles.</summary>
internal sealed record ChoicePanel(string Title, string Label, IReadOnlyList<Panel> Options) : Panel(Title)
{
    internal override bool IsEmpty => Options.Count == 0;

    public static ChoicePanel Of(string title, string label, IEnumerable<Panel> options, int most = MostRows)
    {
        var (shown, omitted) = First(options.Where(option => !option.IsEmpty), most);
        return new(title, label, shown)
        {
            Omitted = omitted is null ? null : $"The list has only the first {most:N0}; the CSV files have all.",
        };
    }
}

internal sealed record TablePanel(
    string Title,
    IReadOnlyList<string> Columns,
    IReadOnlyList<IReadOnlyList<object?>> Rows
) : Panel(Title)
{
    private const int MostCellLength = 300;

    internal override bool IsEmpty => Rows.Count == 0;

    public static TablePanel Of(string title, Table table, int most = MostRows)
    {
        var (rows, omitted) = First(table.Rows, most);
        return new(title, table.Columns, [.. rows.Select(row => row.Select(Cell).ToArray())]) { Omitted = omitted };
    }

    /// <summary>Numbers stay numbers, so that they sort.</summary>
    private static object? Cell(object? cell) =>
        cell is null || Cells.IsNumber(cell) ? cell
        : Cells.Exact(cell) is var text && text.Length > MostCellLength ? $"{text[..MostCellLength]}…"
        : text;
}
