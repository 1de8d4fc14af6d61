namespace FreightMarket.Grains.Runs;

/// <summary>
/// One part of a run, played inside the run grain: it briefs its grains, has them plan, and adds its part to the
/// result. An interrupted stage is played again from its start, so it must be safe to repeat; a finished one is stored.
/// </summary>
internal interface IStage
{
    string Name { get; }

    bool AppliesTo(Scenario scenario);

    Task<RunResult> Plan(RunContext run, Scenario scenario, RunResult soFar);

    /// <summary>
    /// Gives back what its grains hold, after the run has failed or was cancelled. It may never have started.
    /// </summary>
    Task Abandon(RunContext run, Scenario scenario) => Task.CompletedTask;
}
