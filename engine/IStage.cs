namespace FreightMarket.Engine;

/// <summary>
/// One part of a run: it starts its actors, has them plan, and adds its part to the result. A finished stage is stored.
/// An interrupted stage is played again from its start, so it must be safe to repeat.
/// </summary>
internal interface IStage
{
    string Name { get; }

    bool AppliesTo(Scenario scenario);

    Task<RunResult> Plan(IRunHost host, Scenario scenario, RunResult soFar);

    /// <summary>Gives back what the stage's actors hold. The stage may never have started.</summary>
    Task Abandon(IRunHost host, Scenario scenario) => Task.CompletedTask;
}
