using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Runs;
using FreightMarket.Silo;

namespace FreightMarket.ClusterTests.Platform;

/// <summary>The base classes of actors and coordinators take each turn once, whatever is repeated or lost.</summary>
public sealed class GrainBaseTests
{
    private static readonly Job AnyRun = new("run-0", "test", Build.Version, JobState.Running, default);

    [Fact]
    public async Task A_repeated_turn_gets_the_stored_answer_and_a_late_one_changes_nothing()
    {
        await using var silos = await TestSilos.Start();
        var run = silos.ContextOf(AnyRun);
        var adder = run.Grain<IAdderGrain>("a/b");
        await run.Ask(() => adder.Brief(new Adder(5)));
        await run.Ask(() => adder.Brief(new Adder(1000)));

        Assert.Equal(5, (await run.Ask(() => adder.Add(new Turn(1)))).Value);
        Assert.Equal(10, (await run.Ask(() => adder.Add(new Turn(1, Phase: 1)))).Value);
        await silos.Cluster.DeactivateAsync(adder);
        Assert.Equal(5, (await run.Ask(() => adder.Add(new Turn(1)))).Value);
        Assert.Equal(15, (await run.Ask(() => adder.Add(new Turn(2)))).Value);
        await Assert.ThrowsAsync<RunFailedException>(() => run.Ask(() => adder.Add(new Turn(1, Phase: 2))));
        Assert.Equal(20, (await run.Ask(() => adder.Add(new Turn(3)))).Value);
    }

    [Fact]
    public async Task A_solver_that_throws_fails_the_work_with_its_message()
    {
        await using var silos = await TestSilos.Start();
        var run = silos.ContextOf(AnyRun);
        var game = await Brief(run, new Adder(int.MaxValue), new Adder(0));

        var failure = await Assert.ThrowsAsync<RunFailedException>(() => run.Ask(game.Coordinate));

        Assert.Contains("OverflowException", failure.Message);
    }

    [Fact]
    public async Task Rounds_go_on_after_the_coordinator_is_killed_and_finished_turns_are_not_redone()
    {
        await using var silos = await TestSilos.Start(2);
        AdderGrain.Closed["slow"] = 2;
        var game = await Brief(silos.ContextOf(AnyRun), new Adder(1, "slow"), new Adder(10, "quick"));
        var rounds = silos.Caller.Ask(game.Coordinate);
        await Eventually.True(() => AdderGrain.Started.ContainsKey("slow/2"), "round 2 is under way");

        await silos.KillSiloOf(game);
        AdderGrain.Closed.TryRemove("slow", out _);

        Assert.Equal([11, 22, 33], (await rounds).Select(sum => sum.Value));
        Assert.Equal([1, 1], new[] { AdderGrain.Started["slow/1"], AdderGrain.Started["quick/1"] });
    }

    private static async Task<IGameGrain> Brief(RunContext run, params Adder[] adders)
    {
        await run.AskAll(adders.Index(), adder => run.Grain<IAdderGrain>($"{adder.Index + 1}").Brief(adder.Item));
        var game = run.Grain<IGameGrain>();
        await run.Ask(() => game.Brief(new Game(adders.Length, Rounds: 3)));
        return game;
    }
}
