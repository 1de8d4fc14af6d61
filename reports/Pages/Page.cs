using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Reports.Pages;

/// <summary>
/// All that a report or the live page shows, as data. The scripts in Web draw it, and know nothing of freight.
/// </summary>
internal sealed record Page(string Title, string Subtitle, IReadOnlyList<Chapter> Chapters);

/// <summary>One subject: its answer in words, its main figures, and then the pictures.</summary>
internal sealed record Chapter(
    string Title,
    IReadOnlyList<string> Sentences,
    IReadOnlyList<Tile> Tiles,
    IReadOnlyList<Panel> Panels
)
{
    /// <summary>Tiles without a value and panels with nothing to show are left out.</summary>
    public static Chapter Of(Summary summary, IEnumerable<Tile?> tiles, IEnumerable<Panel?> panels) =>
        new(
            summary.Title,
            summary.Sentences,
            [.. tiles.OfType<Tile>()],
            [.. panels.OfType<Panel>().Where(panel => !panel.IsEmpty)]
        );
}

/// <summary>One figure in large type.</summary>
internal sealed record Tile(string Label, string Value)
{
    public static Tile? Amount(string label, double? value) => value is null ? null : new(label, Cells.Readable(value));

    public static Tile? Whole(string label, double? value) => value is null ? null : new(label, $"{value:#,0}");

    public static Tile? Share(string label, double? value) => value is null ? null : new(label, $"{value * 100:0.#}%");

    public static Tile Part(string label, double part, double all) => new(label, $"{part:#,0} of {all:#,0}");
}
