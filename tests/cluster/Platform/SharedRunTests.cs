using FreightMarket.GrainInterfaces.Experiments;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Input.Experiments;
using FreightMarket.Model.Experiments;
using FreightMarket.Silo;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.ClusterTests.Platform;

/// <summary>A run lives while any job wants it. A run that must last waits for a program that never comes.</summary>
public sealed class SharedRunTests : IAsyncLifetime
{
    private static readonly ExperimentPlan Plan = new("study", [], Cells: 1, Replications: 1, Seed: 1);
    private static readonly ExperimentCell Quick = new([]) { Scenario = OneMill.Read(2).Scenario };
    private static readonly ExperimentCell Waiting = new([])
    {
        Scenario = OneMill.Read(2, "companies.C1.strategy=external").Scenario,
    };

    private TestSilos _silos;

    /// <summary>While this is set and unfinished, no experiment's word that it lets go of a run arrives.</summary>
    private TaskCompletionSource _heldReleases;

    public async ValueTask InitializeAsync() =>
        _silos = await TestSilos.Start(configure: silo =>
            silo.AddIncomingGrainCallFilter(async call =>
            {
                if (call.MethodName == nameof(IJobGrain.Release) && _heldReleases is { } held)
                {
                    await held.Task;
                }

                await call.Invoke();
            })
        );

    public ValueTask DisposeAsync() => _silos.DisposeAsync();

    [Fact]
    public async Task A_run_is_cancelled_and_deleted_only_with_the_last_job_that_wants_it()
    {
        var (first, second) = (await Start("first", Waiting), await Start("second", Waiting));
        await first.Cancel();
        await Eventually.True(
            async () => !(await JobOf(Waiting)).IsWantedBy(first.GetPrimaryKeyString()),
            "it lets go"
        );
        Assert.Equal(JobState.Running, (await JobOf(Waiting)).State);
        await second.Cancel();
        Assert.Equal(JobState.Cancelled, (await _silos.End(RunOf(Waiting))).State);

        var (third, fourth) = (await Start("third", Quick), await Start("fourth", Quick));
        await _silos.End(fourth);
        await _silos.Run(Quick.Build(Plan.SeedOf(1)));
        await _silos.Caller.Ask(third.Delete);
        Assert.Equal(fourth.GetPrimaryKeyString(), (await JobOf(Quick)).Experiment);
        await _silos.Caller.Ask(fourth.Delete);
        Assert.Equal((JobState.Done, null), ((await JobOf(Quick)).State, (await JobOf(Quick)).Experiment));

        await _silos.Caller.Ask(second.Delete);
        Assert.Null(await JobOf(Waiting));
    }

    [Fact]
    public async Task A_run_that_starts_over_is_kept_for_those_who_asked_earlier_but_does_not_go_on_for_them()
    {
        var first = await Start("first", Waiting);
        await first.Cancel();
        await _silos.End(RunOf(Waiting));
        var second = await Start("second", Waiting);
        Assert.Equal([second.GetPrimaryKeyString(), first.GetPrimaryKeyString()], (await JobOf(Waiting)).WantedBy());

        await _silos.Caller.Ask(second.Delete);

        var run = await JobOf(Waiting);
        Assert.Equal((JobState.Cancelled, 2), (run.State, run.Attempt));
        Assert.NotNull(run.RoleIn(first.GetPrimaryKeyString()));
        await _silos.Caller.Ask(first.Delete);
        Assert.Null(await JobOf(Waiting));
    }

    [Fact]
    public async Task A_run_that_a_user_reuses_is_listed_among_the_users_jobs_and_the_experiments_runs()
    {
        var experiment = await Start("study", Quick);
        await _silos.End(experiment);

        await _silos.Run(Quick.Build(Plan.SeedOf(1)));

        var listed = await _silos.Database.ListJobs(10, withRunsOfExperiments: false);
        var run = Assert.Single(listed, job => job.Id == RunOf(Quick).GetPrimaryKeyString());
        Assert.True(run.IsWantedBy(experiment.GetPrimaryKeyString()));
    }

    [Fact]
    public async Task An_experiments_runs_are_found_however_many_jobs_are_newer()
    {
        var experiment = await Start("study", Quick);
        await _silos.End(experiment);
        await Start("newer", Waiting);

        var list = await _silos.Grains.GetGrain<ICatalogGrain>(0).List(most: 1, experiment.GetPrimaryKeyString());

        Assert.Equal(RunOf(Quick).GetPrimaryKeyString(), Assert.Single(list.Jobs).Id);
    }

    [Fact]
    public async Task A_run_that_one_experiment_asks_for_while_another_lets_go_of_it_goes_on()
    {
        for (var seed = 1; seed <= 5; seed++)
        {
            var scenario = Waiting.Build(seed);
            var run = _silos.Grains.GetGrain<IRunGrain>(Fingerprint.OfRun(scenario, Build.Version));
            await _silos.Caller.Submit(run, scenario, "first");
            var submission = new Submission(await _silos.Caller.Ask(run.Scenario), "second", HasAgents: true, null);

            await Task.WhenAll(
                _silos.Caller.Ask(() => run.Release("first", deletes: false)),
                _silos.Caller.Ask(() => run.Submit(submission))
            );

            var job = (await run.Status(long.MaxValue)).Job;
            Assert.Equal((JobState.Running, "second"), (job.State, Assert.Single(job.AwaitedBy())));
            await run.Cancel();
        }
    }

    /// <summary>A silo with fewer threads than before resumes fewer of an experiment's runs.</summary>
    [Fact]
    public async Task Cancelling_an_experiment_stops_a_run_that_it_has_not_taken_up_again()
    {
        var experiment = await Start("study", Waiting);
        var leftOver = Waiting.Build(seed: 99);
        var run = _silos.Grains.GetGrain<IRunGrain>(Fingerprint.OfRun(leftOver, Build.Version));
        await _silos.Caller.Submit(run, leftOver, experiment.GetPrimaryKeyString());

        await experiment.Cancel();

        Assert.Equal(JobState.Cancelled, (await _silos.End(run)).State);
    }

    [Fact]
    public async Task Nobody_hears_of_an_experiments_end_before_its_runs_have_stopped()
    {
        var experiment = await Start("study", Waiting);
        _heldReleases = new(TaskCreationOptions.RunContinuationsAsynchronously);

        Assert.False((await experiment.Cancel()).Done);
        Assert.Equal(JobState.Running, (await experiment.Watch(long.MaxValue)).Job.State);

        _heldReleases.SetResult();
        await _silos.Caller.Ask(experiment.Cancel);
        Assert.Equal(JobState.Cancelled, (await JobOf(Waiting)).State);
    }

    [Fact]
    public async Task Cancelling_again_stops_the_runs_that_a_killed_cancellation_left()
    {
        var experiment = await CancelledWithItsRunLeftRunning();

        await _silos.Caller.Ask(experiment.Cancel);

        Assert.Equal(JobState.Cancelled, (await JobOf(Waiting)).State);
    }

    [Fact]
    public async Task A_reminder_that_tidies_up_after_one_attempt_stops_no_run_of_the_next()
    {
        var experiment = await CancelledWithItsRunLeftRunning();
        _heldReleases = new(TaskCreationOptions.RunContinuationsAsynchronously);
        var tidying = experiment.AsReference<IRemindable>().ReceiveReminder("resume", default);
        await Task.WhenAny(tidying, Task.Delay(500));

        var starting = Start("study", Waiting);
        await Task.Delay(500);
        _heldReleases.SetResult();
        await Task.WhenAll(tidying, starting);

        await Eventually.True(
            async () => await JobOf(Waiting) is { State: JobState.Running, Attempt: 3 },
            "the run starts over for the next attempt"
        );
    }

    [Fact]
    public async Task Experiments_share_no_run_in_which_a_program_bids_since_it_would_start_over()
    {
        var cell = Waiting with { Programs = new Dictionary<string, string> { ["C1"] = "a command" } };
        List<string> runs = [];
        foreach (var plan in new[] { Plan, Plan with { Name = "another" } })
        {
            var id = Fingerprint.OfExperiment(plan, [cell], Build.Version);
            await _silos.Caller.Submit(_silos.Grains.GetGrain<IExperimentGrain>(id), plan, [cell]);
            await Eventually.True(async () => (await _silos.Database.RunsOf(id, 9)).Count > 0, "it has its run");
            runs.Add((await _silos.Database.RunsOf(id, 9)).Single().Id);
        }

        Assert.Distinct(runs);
    }

    [Fact]
    public async Task An_experiment_waits_when_the_run_that_two_of_its_cells_share_does()
    {
        var (plan, cells) = (Plan with { Cells = 2 }, new[] { Waiting, Waiting });
        var experiment = _silos.Grains.GetGrain<IExperimentGrain>(Fingerprint.OfExperiment(plan, cells, Build.Version));

        await _silos.Caller.Submit(experiment, plan, cells);

        await Eventually.True(async () => (await experiment.Status(long.MaxValue)).Job.Wait is not null, "it waits");
    }

    /// <summary>A silo that is killed in the middle of a cancellation leaves this state.</summary>
    private async Task<IExperimentGrain> CancelledWithItsRunLeftRunning()
    {
        var experiment = await Start("study", Waiting);
        await _silos.Caller.Ask(experiment.Cancel);
        await _silos.Caller.Submit(RunOf(Waiting), Waiting.Build(Plan.SeedOf(1)), experiment.GetPrimaryKeyString());
        return experiment;
    }

    /// <summary>Returns once the experiment has asked for its run.</summary>
    private async Task<IExperimentGrain> Start(string name, ExperimentCell cell)
    {
        var id = Fingerprint.OfExperiment(Plan with { Name = name }, [cell], Build.Version);
        var experiment = _silos.Grains.GetGrain<IExperimentGrain>(id);
        await _silos.Caller.Submit(experiment, Plan with { Name = name }, [cell]);
        await Eventually.True(async () => (await JobOf(cell))?.IsWantedBy(id) == true, "it wants its run");
        return experiment;
    }

    private IRunGrain RunOf(ExperimentCell cell) =>
        _silos.Grains.GetGrain<IRunGrain>(Fingerprint.OfRun(cell.Build(Plan.SeedOf(1)), Build.Version));

    private async Task<Job> JobOf(ExperimentCell cell) =>
        (await _silos.Caller.Call(() => RunOf(cell).Status(long.MaxValue))).Job;
}
