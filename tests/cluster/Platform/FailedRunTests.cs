using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Experiments;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Input.Experiments;
using FreightMarket.Model.Experiments;
using FreightMarket.Silo;
using FreightMarket.TestSupport.Hosted;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.ClusterTests.Platform;

/// <summary>What is stored of a run that has failed.</summary>
public sealed class FailedRunTests : IAsyncLifetime
{
    private static readonly ExperimentPlan Plan = new("study", [], Cells: 1, Replications: 1, Seed: 1);
    private static readonly Scenario Waiting = OneMill.Read(2, "companies.C1.strategy=external").Scenario;

    private TestSilos _silos;

    public async ValueTask InitializeAsync() => _silos = await TestSilos.Start();

    public ValueTask DisposeAsync() => _silos.DisposeAsync();

    [Fact]
    public async Task An_experiments_run_that_a_full_disk_failed_is_stored_as_failed_once_there_is_room()
    {
        // The disk is full for the run from the moment that it has started.
        await _silos.Database.Number(
            """
            CREATE TRIGGER full_disk BEFORE INSERT ON grain_state
            WHEN NEW.grain_key LIKE 'run-%'
                AND EXISTS (SELECT 1 FROM grain_state WHERE grain_key LIKE 'run-%' AND slot = 'job')
            BEGIN SELECT RAISE(ABORT, 'the disk is full'); END
            """
        );
        var experiment = await Start(new ExperimentCell([]) { Scenario = OneMill.Read(2).Scenario });
        Assert.Contains(new Figure("failedRuns", 1), (await _silos.End(experiment)).Figures);
        Assert.Equal(JobState.Running, (await StoredRun()).State);

        await _silos.Database.Number("DROP TRIGGER full_disk");

        await Eventually.True(async () => (await StoredRun()).State == JobState.Failed, "the failure is stored");
        Assert.Contains("the disk is full", (await StoredRun()).Failure);
    }

    /// <summary>Such a run is left if its silo is lost before the disk has room for its failure.</summary>
    [Fact]
    public async Task An_experiment_that_ends_with_failed_runs_leaves_none_running()
    {
        var cell = new ExperimentCell([]) { Fault = "the disk is full" };
        var run = _silos.Grains.GetGrain<IRunGrain>(Fingerprint.OfRun(Waiting, Build.Version));
        await _silos.Caller.Submit(run, Waiting, Fingerprint.OfExperiment(Plan, [cell], Build.Version));

        await Start(cell);

        Assert.Equal(JobState.Cancelled, (await _silos.End(run)).State);
    }

    [Fact]
    public async Task A_failed_run_keeps_its_rounds_until_it_starts_over()
    {
        var scenario = OneMill.Read(2, "companies.C1.strategy=external", "days=9").Scenario;
        var run = await _silos.Submit(scenario);
        await new ScriptedProgram(_silos.Grains, _silos.Caller, run.GetPrimaryKeyString()).FailOnDay(4, "KeyError");
        Assert.Equal("KeyError", (await _silos.End(run)).Failure);
        await Eventually.True(
            async () => await _silos.Database.Number("SELECT count(*) FROM grain_state WHERE slot = 'run.rounds'") > 0,
            "its rounds are stored"
        );

        await _silos.Cluster.DeactivateAsync(run);
        Assert.Equal([1, 2, 3], await Days());

        await _silos.Submit(scenario);
        await _silos.Caller.Call(run.Cancel);
        await _silos.End(run);
        await _silos.Cluster.DeactivateAsync(run);
        Assert.Empty(await Days());

        async Task<IEnumerable<int>> Days() =>
            (await _silos.Caller.Call(() => run.Status(0))).Progress.Select(round => round.DayNumber).OfType<int>();
    }

    [Theory]
    [InlineData("exp-")]
    [InlineData("run-")]
    public async Task A_cancellation_that_cannot_be_stored_says_so_and_can_be_given_again(string refused)
    {
        var experiment = await Start(new ExperimentCell([]) { Scenario = Waiting });
        await Eventually.True(async () => (await _silos.Database.ListJobs(2, true)).Count == 2, "its run starts");
        await _silos.Database.Number(
            $"""
            CREATE TRIGGER full_disk BEFORE INSERT ON grain_state
            WHEN NEW.grain_key LIKE '{refused}%' AND NEW.slot = 'job'
            BEGIN SELECT RAISE(ABORT, 'the disk is full'); END
            """
        );

        var refusal = await Assert.ThrowsAsync<RunFailedException>(() => _silos.Caller.Ask(experiment.Cancel));

        Assert.Contains("the disk is full", refusal.Message);
        await _silos.Database.Number("DROP TRIGGER full_disk");
        await _silos.Caller.Ask(experiment.Cancel);
        Assert.DoesNotContain(await _silos.Database.ListJobs(2, true), job => job.State == JobState.Running);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task After_an_upgrade_a_job_with_programs_fails_and_does_not_wait_for_good(bool isExperiment)
    {
        IJobGrain job = isExperiment
            ? await Start(new ExperimentCell([]) { Scenario = Waiting }, Plan with { Externals = ["C1"] })
            : await _silos.Submit(Waiting);
        await _silos.Cluster.DeactivateAsync(job);
        await _silos.Database.SetInEveryJob("version", "0.9");

        Assert.StartsWith("release 0.9 began it, and its programs cannot follow", (await _silos.End(job)).Failure);
    }

    [Fact]
    public async Task An_activation_that_only_reports_learns_that_another_has_ended_the_run()
    {
        var run = await _silos.Submit(Waiting);
        await _silos.Cluster.DeactivateAsync(run);
        async Task<JobState> State() => (await _silos.Caller.Call(() => run.Status(0))).Job.State;
        Assert.Equal(JobState.Running, await State());

        await _silos.Database.SetInEveryJob("state", "failed");

        await Eventually.True(async () => await State() == JobState.Failed, "the run is reported as it is stored");
    }

    [Fact]
    public async Task A_deletion_that_failed_can_be_given_again_at_once()
    {
        var run = await _silos.Submit(OneMill.Read(2).Scenario);
        await _silos.End(run);
        await _silos.Database.Number(
            "CREATE TRIGGER full_disk BEFORE DELETE ON grain_state BEGIN SELECT RAISE(ABORT, 'the disk is full'); END"
        );
        await Assert.ThrowsAsync<RunFailedException>(() => _silos.Caller.Ask(run.Delete));

        await _silos.Database.Number("DROP TRIGGER full_disk");
        await _silos.Caller.Ask(run.Delete);

        Assert.Empty(await _silos.Database.ListJobs(1, withRunsOfExperiments: true));
    }

    private async Task<IExperimentGrain> Start(ExperimentCell cell, ExperimentPlan plan = null)
    {
        plan ??= Plan;
        var experiment = _silos.Grains.GetGrain<IExperimentGrain>(
            Fingerprint.OfExperiment(plan, [cell], Build.Version)
        );
        await _silos.Caller.Submit(experiment, plan, [cell]);
        return experiment;
    }

    private async Task<Job> StoredRun() =>
        (await _silos.Database.ListJobs(2, withRunsOfExperiments: true)).Single(job => job.Experiment is not null);
}
