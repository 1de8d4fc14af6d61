using FreightMarket.Model.Experiments;
using FreightMarket.Reports.Pages;

namespace FreightMarket.Reports.Experiments;

/// <summary>All that an experiment writes and that is the same wherever it ran.</summary>
internal static class ExperimentFiles
{
    public static IReadOnlyList<OutputFile> Of(ExperimentResult result, SolvedGames? games)
    {
        var tables = new ExperimentTables(result);
        return
        [
            OutputFile.Of("report.html", HtmlDocument.Report(new ExperimentPage(result, tables, games).Page())),
            .. Csv.ToFiles(Effects.ToTable(tables.MainEffects)),
            .. games is null ? [] : Csv.ToFiles(new GameReport(result, games).Payoffs()),
            .. Csv.ToFiles(Effects.ToCellTable(result, tables.CellEffects)),
            .. Csv.ToFiles(tables.Summary()),
            .. Csv.ToFiles(tables.Runs()),
        ];
    }

    /// <summary>What the terminal says.</summary>
    public static IEnumerable<Summary> Summaries(ExperimentResult result, SolvedGames? games)
    {
        var headline = new ExperimentTables(result).Headline();
        return games is null ? [headline] : [headline, new GameReport(result, games).Summary()];
    }
}
