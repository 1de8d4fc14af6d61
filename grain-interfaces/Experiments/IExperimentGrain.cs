using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.GrainInterfaces.Values;
using FreightMarket.Model.Experiments;

namespace FreightMarket.GrainInterfaces.Experiments;

/// <summary>A cell, and apart from it its scenario, if it has one.</summary>
internal sealed record PackedCell(ExperimentCell Cell, PackedScenario? Scenario);

/// <summary>Factors × replications; its key is the <see cref="Fingerprint"/> of its plan and cells.</summary>
[Alias("experiment")]
internal interface IExperimentGrain : IJobGrain
{
    /// <summary>Stores a cell. All come before <see cref="Submit"/>.</summary>
    [Alias("add-cell")]
    Task<Reply<Nothing>> AddCell(int index, PackedCell cell);

    [Alias("submit")]
    Task<Reply<Nothing>> Submit(ExperimentPlan plan);

    [Alias("result")]
    Task<Reply<StoredValue<ExperimentResult>>> Result();

    /// <summary>For a client that has programs to bid in them.</summary>
    [Alias("runs-in-flight")]
    Task<RunIds> RunsInFlight();
}

internal sealed record RunIds(IReadOnlyList<string> All);
