namespace FreightMarket.Reports;

/// <summary>Repeats the warnings that bear on a run's answer.</summary>
internal sealed class WarningsReport : ISectionReport
{
    public IEnumerable<Table> Files(FinishedRun run) => [];

    public Summary? Summarise(FinishedRun run) =>
        run.Result.Warnings is [_, ..] warnings ? new Summary("Warnings", warnings) : null;
}
