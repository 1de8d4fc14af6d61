using FreightMarket.Client.Agents;
using FreightMarket.Model.Market.Bidding;

namespace FreightMarket.ClusterTests.Market;

/// <summary>What a user is told of a program that gives no bids, and that nothing of it is left running.</summary>
public sealed class AgentProgramTests
{
    private static readonly AgentQuestion Question = new(3, 1, "C2", 81, [new("mill", 61.5), new("shop", 2)], []);
    private static readonly TimeSpan Patient = TimeSpan.FromMinutes(1);

    public AgentProgramTests() => Skip.Unless(OperatingSystem.IsLinux(), "needs a POSIX shell, and /proc");

    [Fact]
    public async Task A_program_that_writes_much_to_its_errors_is_not_held_up_and_may_leave_a_node_out()
    {
        const string Command = """read q; seq 100000 >&2; echo '{"bids": {"shop": 1.5}, "note": "mine"}'""";
        await using var program = new AgentProgram(Command, Patient);

        Assert.Equal([null, 1.5], (await program.Ask(Question, CancellationToken.None)).Amounts);
    }

    [Theory]
    [InlineData("echo trouble >&2; exit 3", "exit code 3", "its last error output:\n  trouble")]
    [InlineData("./no-such-program", "exit code 127", "not found")]
    [InlineData("read q; echo hello", "nonsense", "its last output:\n  hello")]
    [InlineData("read q; echo '[]'", "nonsense", "expected one line such as")]
    [InlineData("""read q; echo '{"bids": [1]}'""", "nonsense", "expected one line such as")]
    [InlineData("""read q; echo '{"bids": {"mill": NaN}}'""", "nonsense", "expected one line such as")]
    [InlineData("""read q; echo '{"bids": {"farm": 1}}'""", "nonsense", "found one for 'farm'")]
    [InlineData("""read q; echo '{"bids": {"mill": -1}}'""", "nonsense", "found '-1'")]
    [InlineData("""read q; echo '{"bids": {"mill": 1e999}}'""", "nonsense", "found '1e999'")]
    [InlineData("""read q; echo '{"bids": {"mill": "1"}}'""", "nonsense", "expected a number")]
    [InlineData("read q; head -c 17000000 /dev/zero", "nonsense", "expected a line of at most")]
    public async Task A_program_that_fails_is_named_with_its_last_output(string command, string what, string detail)
    {
        await using var program = new AgentProgram(command, Patient);

        var failure = await Assert.ThrowsAsync<AgentFailedException>(() =>
            program.Ask(Question, CancellationToken.None)
        );

        Assert.Contains($"on day 3, in round 1, the agent of C2 ({command})", failure.Message);
        Assert.Contains(what, failure.Message);
        Assert.Contains(detail, failure.Message);
    }

    [Fact]
    public async Task A_silent_program_is_given_up_and_ended_with_all_that_it_started()
    {
        using var scratch = new Scratch();
        var ids = scratch["ids"];
        var command = $"(sleep 600 & echo $! >>{ids}); echo $$ >>{ids}; sleep 600";
        await using (var program = new AgentProgram(command, TimeSpan.FromSeconds(0.2)))
        {
            await Eventually.True(() => File.Exists(ids) && File.ReadAllLines(ids).Length == 2, "it has started");

            var failure = await Assert.ThrowsAsync<AgentFailedException>(() =>
                program.Ask(Question, CancellationToken.None)
            );

            Assert.Contains("gave no answer within 0.2 s", failure.Message);
        }

        await Running.UntilEnded(File.ReadAllLines(ids));
    }
}
