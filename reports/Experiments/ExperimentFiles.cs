using FreightMarket.Model.Experiments;

namespace FreightMarket.Reports.Experiments;

/// <summary>All that an experiment writes and that is the same wherever it ran.</summary>
internal static class ExperimentFiles
{
    public static IReadOnlyList<OutputFile> Of(ExperimentResult result)
    {
        var tables = new ExperimentTables(result);
        return [Csv.ToFile(tables.Summary()), Csv.ToFile(tables.Runs())];
    }
}
