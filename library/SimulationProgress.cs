using FreightMarket.Engine;

namespace FreightMarket;

/// <summary>A finished round of a run, or a finished day of a market that has several days.</summary>
public sealed class SimulationProgress
{
    private readonly Progress _progress;

    internal SimulationProgress(Progress progress) => _progress = progress;

    /// <summary>The part of the run that reports, such as <c>market</c> or <c>retail</c>.</summary>
    public string Section => _progress.Section;

    /// <summary>The round, counted from 1, or 0 before the first. For a day, it is the number of its rounds.</summary>
    public int Round => _progress.Round;

    /// <summary>The day, counted from 1, in a market of several days; otherwise null.</summary>
    public int? Day => _progress.Day?.Day;

    /// <summary>The section's total profit or cost so far, where it has one.</summary>
    public double? Objective => _progress.Objective;

    /// <summary>The line that the command prints for this report. Its wording may change.</summary>
    public override string ToString() => $"{_progress.Step()}: {_progress.Text}";
}
