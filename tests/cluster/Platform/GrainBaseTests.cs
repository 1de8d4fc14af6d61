using FreightMarket.Engine;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Runs;
using FreightMarket.Silo;
using FreightMarket.TestSupport.Hosted;

namespace FreightMarket.ClusterTests.Platform;

/// <summary>The base classes of actors and coordinators take each turn once, whatever is repeated or lost.</summary>
public sealed class GrainBaseTests
{
    private static readonly Job AnyRun = new("run-0", "test", Build.Version, JobState.Running, default);

    [Fact]
    public async Task A_repeated_turn_gets_the_stored_answer_and_a_late_one_changes_nothing()
    {
        await using var silos = await TestSilos.Start();
        var run = await Begin(silos);
        var adder = Adder.Kind["a/b"];
        await run.Start(Adder.Kind, "a/b", new Adder(5));
        await run.Start(Adder.Kind, "a/b", new Adder(1000));

        Assert.Equal(5, (await run.Ask(adder, new Turn(1), new AddCall())).Value);
        Assert.Equal(10, (await run.Ask(adder, new Turn(1, Phase: 1), new AddCall())).Value);
        await silos.Cluster.DeactivateAsync(run.Grain<IActorGrain>(adder));
        Assert.Equal(5, (await run.Ask(adder, new Turn(1), new AddCall())).Value);
        Assert.Equal(15, (await run.Ask(adder, new Turn(2), new AddCall())).Value);
        await Assert.ThrowsAsync<RunFailedException>(() => run.Ask(adder, new Turn(1, Phase: 2), new AddCall()));
        Assert.Equal(20, (await run.Ask(adder, new Turn(3), new AddCall())).Value);
    }

    [Fact]
    public async Task A_solver_that_throws_fails_the_work_with_its_message()
    {
        await using var silos = await TestSilos.Start();
        var run = await Begin(silos);
        var game = await Start(run, new Adder(int.MaxValue), new Adder(0));

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => run.Ask(game.Coordinate));

        Assert.Contains("OverflowException", failure.Message);
    }

    [Theory]
    [InlineData("coordinator")]
    [InlineData("actor")]
    public async Task After_a_kill_the_rounds_go_on_from_a_checkpoint_in_the_middle_of_a_round(string killed)
    {
        await using var silos = await TestSilos.Start(2, checkpointPeriod: TimeSpan.FromMilliseconds(50));
        var slow = $"slow-{killed}";
        var quick = $"quick-{killed}";
        Adder.Closed[slow] = 2;
        var run = await Begin(silos);
        var game = await Start(run, new Adder(1, slow), new Adder(10, quick));
        var rounds = silos.Caller.Ask(game.Coordinate);
        await Eventually.True(
            async () => await Checkpoints.Last(silos.Database, AnyRun.Id) == new Checkpoints.Position(1, Turns: 3),
            "the quick actor's second turn is stored"
        );

        await silos.KillSiloOf(killed == "actor" ? run.Grain<IActorGrain>(Adder.Kind["1"]) : game);
        Adder.Closed.TryRemove(slow, out _);

        Assert.Equal([11, 22, 33], (await rounds).Select(sum => sum.Value));
        Assert.All([$"{slow}/1", $"{quick}/1", $"{quick}/2"], turn => Assert.Equal(1, Adder.Started[turn]));
    }

    [Fact]
    public async Task An_actor_lost_before_any_checkpoint_takes_all_back_to_what_the_stage_gave_them()
    {
        await using var silos = await TestSilos.Start(checkpointPeriod: TimeSpan.FromHours(1));
        Adder.Closed["stalled"] = 2;
        var run = await Begin(silos);
        var game = await Start(run, new Adder(1, "stalled"), new Adder(10, "lost"));
        var lost = Adder.Kind["2"];
        await run.Ask(lost, new Turn(0), new AddCall());
        var rounds = silos.Caller.Ask(game.Coordinate);
        await Eventually.True(() => Adder.Started.ContainsKey("lost/2"), "round 2 is under way");

        await silos.Cluster.DeactivateAsync(run.Grain<IActorGrain>(lost));
        Adder.Closed.TryRemove("stalled", out _);

        Assert.Equal([21, 32, 43], (await rounds).Select(sum => sum.Value));
        Assert.Equal((1, 2), (Adder.Started["lost/0"], Adder.Started["stalled/1"]));
    }

    [Fact]
    public async Task Turns_after_the_rounds_outlast_lost_actors_and_a_coordinator_that_concludes_again()
    {
        await using var silos = await TestSilos.Start();
        var run = await Begin(silos);
        var game = await Start(run, new Adder(1));
        var adder = Adder.Kind["1"];
        await run.Ask(game.Coordinate);
        await silos.Cluster.DeactivateAsync(run.Grain<IActorGrain>(adder));
        Assert.Equal(4, (await run.Ask(adder, new Turn(3, Phase: 1), new AddCall())).Value);

        await silos.Cluster.DeactivateAsync(run.Grain<IActorGrain>(adder));
        await silos.Cluster.DeactivateAsync(game);

        Assert.Equal([1, 2, 3], (await run.Ask(game.Coordinate)).Select(sum => sum.Value));
        Assert.Equal(5, (await run.Ask(adder, new Turn(4), new AddCall())).Value);
    }

    [Fact]
    public async Task A_turn_from_a_replaced_coordinator_changes_nothing()
    {
        await using var silos = await TestSilos.Start(checkpointPeriod: TimeSpan.FromHours(1));
        Adder.Closed["waiting"] = 2;
        var run = await Begin(silos);
        var game = await Start(run, new Adder(1, "waiting"), new Adder(10, "misled"));
        var rounds = silos.Caller.Ask(game.Coordinate);
        await Eventually.True(() => Adder.Started.ContainsKey("misled/2"), "round 2 is under way");

        await Assert.ThrowsAsync<OrleansException>(async () =>
        {
            new Epoch(game.GetGrainId(), new Dictionary<string, ActorCopy>()).MarkCalls();
            await run.Grain<IActorGrain>(Adder.Kind["2"]).Take(new Turn(3), new AddCall());
        });
        Adder.Closed.TryRemove("waiting", out _);

        Assert.Equal([11, 22, 33], (await rounds).Select(sum => sum.Value));
        Assert.Equal((1, 1), (Adder.Started["misled/1"], Adder.Started["misled/3"]));
    }

    [Fact]
    public async Task Many_quick_rounds_are_stored_at_once_and_only_some_have_a_log()
    {
        await using var silos = await TestSilos.Start(checkpointPeriod: TimeSpan.FromHours(1));
        var run = await Begin(silos);
        await run.Start(Adder.Kind, "1", new Adder(1));
        var game = new AddingGame(Actors: 1, Rounds: 900, LogEvery: 300);

        Assert.Equal([300, 600, 900], (await run.Coordinate(AddingCoordinator.Kind, game)).Select(sum => sum.Value));

        // The job, two inputs, the logs, the checkpoint and the actor's memory, each written once.
        Assert.Equal(6, await silos.Database.Number("SELECT sum(version) FROM grain_state"));
        var status = await silos.Grains.Job(AnyRun.Id).Status(0);
        Assert.Equal(Enumerable.Range(1, 900), status.Progress.Select(progress => progress.Round));
    }

    /// <summary>Stores a running job, so that the grains find their work wanted.</summary>
    private static async Task<RunContext> Begin(TestSilos silos)
    {
        await silos.Services.Store.Entry<Job>(AnyRun.Id, JobGrain.EntryName, CancellationToken.None).Write(AnyRun);
        return silos.ContextOf(AnyRun);
    }

    private static async Task<ICoordinatorGrain<AddingGame, Sum[]>> Start(RunContext run, params Adder[] adders)
    {
        await Task.WhenAll(adders.Select((adder, index) => run.Start(Adder.Kind, $"{index + 1}", adder)));
        var game = run.Grain<ICoordinatorGrain<AddingGame, Sum[]>>(new(AddingCoordinator.Kind.Name, "only"));
        await run.Ask(() => game.SetInput(new AddingGame(adders.Length, Rounds: 3)));
        return game;
    }
}
