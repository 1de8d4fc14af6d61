using FreightMarket.Reports;
using FreightMarket.Silo.Shell;
using Spectre.Console;

namespace FreightMarket.Client;

/// <summary>Summaries and tables on standard output.</summary>
internal static class Display
{
    private const int RowsShown = 50;

    public static void Show(Summary summary, int most = RowsShown)
    {
        Terminal.Say("");
        Terminal.Say(summary.Title);
        foreach (var sentence in summary.Sentences)
        {
            Terminal.Say(sentence);
        }

        if (summary.Table is { } table)
        {
            Show(table, most);
        }

        foreach (var warning in summary.Warnings)
        {
            Terminal.Note($"warning: {warning}");
        }
    }

    public static void Show(Reports.Table table, int most = int.MaxValue)
    {
        foreach (var line in Lines(table, most))
        {
            Terminal.Say(line);
        }
    }

    public static string[] Lines(Reports.Table table, int most)
    {
        var rows = table.Rows.ToList();
        var grid = new Spectre.Console.Table
        {
            Border = Console.IsOutputRedirected ? TableBorder.Markdown : TableBorder.Rounded,
        };
        foreach (var (index, title) in table.Columns.Index())
        {
            var isNumeric = rows.Exists(row => Cells.IsNumber(row[index]));
            grid.AddColumn(new TableColumn(Plain(title)) { Alignment = isNumeric ? Justify.Right : Justify.Left });
        }

        foreach (var row in rows.Take(most))
        {
            grid.AddRow(row.Select(cell => Plain(Cells.Readable(cell))));
        }

        using var text = new StringWriter();
        var console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Ansi = AnsiSupport.No,
                ColorSystem = ColorSystemSupport.NoColors,
                Out = new AnsiConsoleOutput(text),
            }
        );

        // A file or a pipe has no width to wrap at.
        console.Profile.Width = Console.IsOutputRedirected ? 1000 : AnsiConsole.Profile.Width;
        console.Write(grid);
        var lines = text.ToString().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return rows.Count > most
            ? [.. lines, $"... and {Words.Count(rows.Count - most, "more row")}; the CSV files have them all."]
            : lines;
    }

    // Text, unlike a string, is not read as markup.
    private static Text Plain(string text) => new(Terminal.Printable(text));
}
