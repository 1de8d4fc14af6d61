using System.Text;
using FreightMarket.Input;
using FreightMarket.Input.Generating;
using FreightMarket.Input.Market;
using FreightMarket.Input.Players;
using FreightMarket.Model.Market;
using FreightMarket.TestSupport.Hosted;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.ClusterTests.Players;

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
    public async Task The_example_bidder_gives_the_figures_of_built_in_strategies_embedded_and_on_two_silos()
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

        // In the exchange, a share of 1 bids the cost. Its briefing and its plans travel from a silo to the client.
        var exchange = Repository.File("examples/exchange.json");
        string[] quick = ["exchange.effort=0", "exchange.yardstick=false", "exchange.shipmentsPerDay=15"];
        var sets = quick.Append("exchange.carriers.C2.strategy=external").SelectMany(one => new[] { "--set", one });
        (
            await cluster.Run(["run", exchange, "--out", _scratch["day"], "--agent", $"C2={_bidder} 1", .. sets])
        ).Succeeded();
        var truthful = await InProcess.Run(ScenarioReader.Read(exchange, quick).Scenario);
        Assert.Equal(Json.ToFile(truthful), File.ReadAllBytes(_scratch["day/result.json"]));
    }

    [Fact]
    public async Task A_killed_run_keeps_its_bids_for_the_same_command_alone_and_a_finished_one_is_not_reused()
    {
        LongTests.Require();
        using (var first = Cli.Start(Run(_mill, Changing("hang"), "market.days=9")))
        {
            await first.WaitFor("market day 5/");
            await first.Signal("KILL");
            await first.Ended;
        }

        await Running.UntilEnded(File.ReadAllLines(_scratch["id"]));
        (await Cli.Run(Run(_mill, Changing("0.5"), "market.days=9"))).Succeeded();
        Assert.Equal([.. Enumerable.Repeat(0.25, 5), .. Enumerable.Repeat(0.5, 4)], BidShares());
        Assert.Equal(Enumerable.Range(1, 9), DecisionFile.Read(_scratch["out/decisions.csv"]).Select(row => row.Day));

        (await Cli.Run(Run(_mill, Changing("0.75"), "market.days=9"))).Succeeded();
        Assert.Equal(Enumerable.Repeat(0.75, 9), BidShares());
    }

    [Fact]
    public async Task A_run_in_a_cluster_waits_for_the_same_command_after_Ctrl_C_and_another_gets_its_own_run()
    {
        await using var cluster = await LocalCluster.Start(silos: 1);
        using (
            var first = Cli.Start([.. Run(_mill, Changing("hang"), "market.days=9"), "--cluster", cluster.Connection])
        )
        {
            await first.WaitFor("market day 5/");
            await first.Signal("INT");
            Assert.Contains("waits for its agents", (await first.Ended).Errors);
        }

        await Running.UntilEnded(File.ReadAllLines(_scratch["id"]));
        (await cluster.Run(Run(_mill, $"{_bidder} 0.75", "market.days=9"))).Succeeded();
        Assert.Equal(Enumerable.Repeat(0.75, 9), BidShares());

        var second = (await cluster.Run(Run(_mill, Changing("0.5"), "market.days=9"))).Succeeded();
        Assert.Equal([.. Enumerable.Repeat(0.25, 5), .. Enumerable.Repeat(0.5, 4)], BidShares());

        // Each day has its line, so the last one's rounds need none.
        Assert.DoesNotContain("market round", second.Errors);
    }

    [Fact]
    public async Task After_a_bad_answer_a_mended_program_goes_on_and_the_log_gives_the_same_bytes_again()
    {
        LongTests.Require();
        var failed = await Cli.Run(Run(_mill, $"sed -u 5q | {_bidder} 0.3; echo oops", "market.days=9"));
        var kept = _scratch["out/decisions-to-day-5.csv"];
        Assert.Equal(1, failed.ExitCode);
        Assert.Contains($"add --decisions {kept}", failed.Errors);

        // The mended program answers only if its first question has the setup.
        var mended = $"read -r q; case $q in *setup*) ;; *) exit;; esac; (echo \"$q\"; cat) | {_bidder} 0.7";
        (await Cli.Run([.. Run(_mill, mended, "market.days=9"), "--decisions", kept])).Succeeded();
        Assert.Equal([.. Enumerable.Repeat(0.3, 5), .. Enumerable.Repeat(0.7, 4)], BidShares());

        string[] again = ["run", _mill, "--out", _scratch["again"], "--decisions", _scratch["out/decisions.csv"]];
        (await Cli.Run([.. again, "--set", "market.days=9"])).Succeeded();
        Assert.Equal(File.ReadAllText(_scratch["out/result.json"]), File.ReadAllText(_scratch["again/result.json"]));

        // A run that fails leaves the log of the result that is there.
        Assert.Equal(1, (await Cli.Run(Run(_mill, "false", "market.days=9"))).ExitCode);
        Assert.Equal(9, DecisionFile.Read(_scratch["out/decisions.csv"]).Length);

        var misfit = await Cli.Run([.. again, "--seed", "2"]);
        Assert.Equal(2, misfit.ExitCode);
        Assert.Contains("another scenario, seed or version", misfit.Errors);
    }

    [Fact]
    public async Task A_tournament_of_the_exchange_ranks_a_program_and_goes_on_after_another_crashes()
    {
        LongTests.Require();
        string[] settings =
        [
            "auction=first-price",
            "effort=0",
            "resale=false",
            "yardstick=false",
            "shipmentsPerDay=40",
        ];

        var outcome = await Cli.Run([
            "tournament",
            Repository.File("examples/exchange.json"),
            "--out",
            _scratch["out"],
            "--seats",
            "C1,C2",
            "--replications",
            "2",
            "--strategy",
            "markup:1.25",
            "--agent",
            $"mine={_bidder} 0.8",
            "--agent",
            @"broken=printf '\033[31mred\n\007'",
            .. settings.SelectMany(setting => new[] { "--set", $"exchange.{setting}" }),
        ]);

        Assert.Contains("broken forfeited 4 games", outcome.Succeeded().Output);
        var ranking = File.ReadLines(_scratch["out/ranking.csv"]).Skip(1).Select(line => line.Split(',')).ToList();
        Assert.Equal(["1 markup:1.25", "1 mine", "3 broken"], ranking.Select(row => $"{row[0]} {row[1]}"));
        var runs = File.ReadAllLines(_scratch["out/runs.csv"]);
        Assert.Equal(1 + (3 * 2 * 2), runs.Length);
        Assert.DoesNotContain(runs, line => line.Any(char.IsControl));
    }

    [Fact]
    public async Task An_extra_answer_that_shows_only_after_the_last_question_is_a_forfeit_too()
    {
        LongTests.Require();
        const string Twice = """twice=read q; echo '{"bids": {}}'; read q; echo '{"bids": {}}'""";

        var outcome = await Cli.Run([
            "tournament",
            _mill,
            "--out",
            _scratch["out"],
            "--seats",
            "C1",
            "--replications",
            "1",
            "--agent",
            Twice,
        ]);

        Assert.Contains("twice forfeited 1 game", outcome.Succeeded().Output);
        Assert.Contains("wrote an extra line", File.ReadAllText(_scratch["out/games.csv"]));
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
    public async Task Cells_with_the_same_scenario_play_their_run_once()
    {
        const string Study = """
            { "scenario": "mill.json", "replications": 4, "set": { "market.companies.C2.strategy": "external" },
              "factors": { "market.companies.C1": { "one": {}, "another": {} } } }
            """;
        LongTests.Require();
        string[] flags = ["--out", _scratch["out"], "--agent", $"C2=echo >>{_scratch["starts"]}; {_bidder}"];

        (await Cli.Run(["experiment", _scratch.Write("study.json", Study), .. flags, "--threads", "1"])).Succeeded();

        Assert.Equal(4, File.ReadAllLines(_scratch["starts"]).Length);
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

    /// <summary>
    /// One command, whose program changes. It bids the given share, or answers five questions at 0.25 and then hangs.
    /// </summary>
    private string Changing(string share)
    {
        var hanging = $"echo $$ >{_scratch["id"]}; sed -u 5q | {_bidder} 0.25; sleep 600";
        return $". {_scratch.Write("program.sh", share == "hang" ? hanging : $"{_bidder} {share}")}";
    }

    private MarketResult Written() => ResultReader.Read(_scratch["out"]).Market;

    private IEnumerable<double> BidShares() => Written().Days.Select(day => day.Companies[1].BidShare.Value);
}
