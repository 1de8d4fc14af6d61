using System.Text;
using FreightMarket.Input;
using FreightMarket.Input.Generating;
using FreightMarket.Input.Market;
using FreightMarket.Model.Market;
using FreightMarket.TestSupport.Hosted;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.ClusterTests.Market;

/// <summary>`--agent`, as a user gives it.</summary>
public sealed class AgentTests : IDisposable
{
    private const string External = "market.companies.C2.strategy=external";

    private readonly Scratch _scratch = new();
    private readonly string _bidder;
    private readonly string _mill;

    public AgentTests()
    {
        Skip.Unless(OperatingSystem.IsLinux(), "needs a POSIX shell, and /proc");
        _bidder = $"{Tool.Require("python3")} '{Repository.File("examples/bidder.py")}'";
        _mill = _scratch.Write("mill.json", OneMill.Text(3));
    }

    [Fact]
    public async Task The_example_bidder_gives_the_figures_of_shade_embedded_and_on_two_silos()
    {
        var routed = new MarketGenerator { Nodes = 20, Companies = 3 }.Generate(7);
        var path = _scratch.Write("market.json", ScenarioWriter.Write(routed));
        string[] days =
        [
            "market.days=6",
            "market.demandSpread=0.4",
            "market.auction=first-price",
            "market.rule=auction",
        ];
        string[] shade = ["market.companies.C2.strategy=shade", "market.companies.C2.bidShare=0.75"];
        var builtIn = (await InProcess.Run(ScenarioReader.Read(path, [.. days, .. shade]).Scenario)).Market;
        Assert.True(builtIn.Days.Sum(day => day.Companies[1].Discounts) > 0);

        // The two results differ only in the name of the firm's strategy.
        var expected = Encoding.UTF8.GetString(Json.ToFile(builtIn)).Replace("\"shade\"", "\"external\"");

        (await Cli.Run(Run(path, $"{_bidder} 0.75", days))).Succeeded();
        Assert.Equal(expected, Encoding.UTF8.GetString(Json.ToFile(Written())));

        File.Delete(_scratch["out/result.json"]);
        await using var cluster = await LocalCluster.Start(silos: 2);
        (await cluster.Run(Run(path, $"{_bidder} 0.75", days))).Succeeded();
        Assert.Equal(expected, Encoding.UTF8.GetString(Json.ToFile(Written())));
    }

    [Fact]
    public async Task A_killed_run_keeps_the_bids_that_it_has_had_and_a_finished_one_is_not_reused()
    {
        LongTests.Require();
        // The first program answers five questions, and then hangs without reading.
        var hanging = $"echo $$ >{_scratch["id"]}; sed -u 5q | {_bidder} 0.25; sleep 600";
        using (var first = Cli.Start(Run(_mill, hanging, "market.days=9")))
        {
            await first.WaitFor("market day 5/");
            await first.Signal("KILL");
            await first.Ended;
        }

        await Running.UntilEnded(File.ReadAllLines(_scratch["id"]));
        (await Cli.Run(Run(_mill, $"{_bidder} 0.5", "market.days=9"))).Succeeded();
        Assert.Equal([.. Enumerable.Repeat(0.25, 5), .. Enumerable.Repeat(0.5, 4)], BidShares());

        (await Cli.Run(Run(_mill, $"{_bidder} 0.75", "market.days=9"))).Succeeded();
        Assert.Equal(Enumerable.Repeat(0.75, 9), BidShares());
    }

    [Fact]
    public async Task A_run_in_a_cluster_waits_for_the_next_client_after_Ctrl_C()
    {
        await using var cluster = await LocalCluster.Start(silos: 1);
        var hanging = $"echo $$ >{_scratch["id"]}; sed -u 5q | {_bidder} 0.25; sleep 600";
        using (var first = Cli.Start([.. Run(_mill, hanging, "market.days=9"), "--cluster", cluster.Connection]))
        {
            await first.WaitFor("market day 5/");
            await first.Signal("INT");
            Assert.Contains("waits for its agents", (await first.Ended).Errors);
        }

        await Running.UntilEnded(File.ReadAllLines(_scratch["id"]));
        var second = (await cluster.Run(Run(_mill, $"{_bidder} 0.5", "market.days=9"))).Succeeded();
        Assert.Equal([.. Enumerable.Repeat(0.25, 5), .. Enumerable.Repeat(0.5, 4)], BidShares());

        // Each day has its line, so the last one's rounds need none.
        Assert.DoesNotContain("market round", second.Errors);
    }

    [Fact]
    public async Task An_experiment_starts_the_program_once_for_each_run_that_has_it_whenever_it_is_given()
    {
        const string Study = """
            { "scenario": "mill.json", "replications": 3,
              "factors": { "market.days": [4], "market.companies.C2.strategy": ["truthful", "external"] } }
            """;
        LongTests.Require();
        var agent = $"C2=echo >>{_scratch["starts"]}; {_bidder}";
        string[] command =
        [
            "experiment",
            _scratch.Write("study.json", Study),
            "--out",
            _scratch["out"],
            "--agent",
            agent,
        ];

        (await Cli.Run(command)).Succeeded();
        Assert.Equal(3, File.ReadAllLines(_scratch["starts"]).Length);
        Assert.Contains("market.mean.companies.C2.bidShare", File.ReadAllText(_scratch["out/runs.csv"]));

        (await Cli.Run(command)).Succeeded();
        Assert.Equal(6, File.ReadAllLines(_scratch["starts"]).Length);
    }

    [Fact]
    public async Task A_program_that_crashes_ends_the_run_with_its_name_and_last_output()
    {
        var outcome = await Cli.Run(Run(_mill, $"{_bidder} half"));

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains("the agent of C2", outcome.Errors);
        Assert.Contains("ValueError", outcome.Errors);
        Assert.False(File.Exists(_scratch["out/result.json"]));
    }

    [Theory]
    [InlineData("expected --agent C2=COMMAND")]
    [InlineData("found 'C1'", "--agent", "C2=cat", "--agent", "C1=cat")]
    [InlineData("found two", "--agent", "C2=cat", "--agent", "C2=cat")]
    [InlineData("expected COMPANY=COMMAND", "--agent", "C2=")]
    public async Task Agents_that_do_not_match_the_external_companies_are_refused(string message, params string[] flags)
    {
        var outcome = await Cli.Run(["run", _mill, "--out", _scratch["out"], "--set", External, .. flags]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Errors);
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    public void Dispose() => _scratch.Dispose();

    private string[] Run(string scenario, string command, params string[] settings)
    {
        var sets = settings.Append(External).SelectMany(setting => new[] { "--set", setting });
        return ["run", scenario, "--out", _scratch["out"], "--agent", $"C2={command}", .. sets];
    }

    private MarketResult Written() => ResultReader.Read(_scratch["out"]).Market;

    private IEnumerable<double> BidShares() => Written().Days.Select(day => day.Companies[1].BidShare.Value);
}
