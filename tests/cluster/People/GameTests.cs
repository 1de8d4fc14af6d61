using System.Net;
using System.Text.Json.Nodes;
using FreightMarket.Input;
using FreightMarket.Silo.Storage;
using FreightMarket.TestSupport.Hosted;
using FreightMarket.TestSupport.Players;

namespace FreightMarket.ClusterTests.People;

/// <summary>`play`, with scripts in the people's seats.</summary>
public sealed class GameTests : IDisposable
{
    private static readonly string Market = Repository.File("examples/play-market.json");
    private static readonly string Exchange = Repository.File("examples/play-exchange.json");

    private readonly Scratch _scratch = new();

    /// <summary>The exchange is long enough for a seat to store its earlier turns in pages.</summary>
    [Theory]
    [InlineData("market", 3, 1)]
    [InlineData("exchange", 8, 7)]
    public async Task A_game_that_is_killed_in_mid_round_loses_nothing_and_plays_again_byte_for_byte(
        string section,
        int days,
        int daysBeforeKill
    )
    {
        LongTests.Require();
        string[] scenario = [section == "market" ? Market : Exchange, "--set", $"{section}.days={days}"];
        var program = $"Comet={Tool.Require("python3")} '{Repository.File("examples/bidder.py")}' 1";
        using var game = await Game([.. scenario, "--people", "Anchor,Beacon", "--agent", program]).Start();
        var links = File.ReadAllText(_scratch["out/seats.csv"]);
        Assert.Equal(["Anchor", "Beacon", "host"], game.Table("seats.csv").Select(row => row["company"]));
        Assert.Equal("waiting", (string)(await game.Seat("Anchor"))["state"]);
        await Task.WhenAll(game.Play("Anchor", 0.9, daysBeforeKill), game.Play("Beacon", 1.1, daysBeforeKill));
        var (answered, open) = (await game.Question("Anchor"), await game.Question("Beacon"));
        Assert.Equal(HttpStatusCode.OK, (await game.Answer("Anchor", PlayingGame.Bids(answered, 0.123))).Status);

        await game.Host.Kill();
        var mistyped = await Cli.Run(["play", .. scenario, "--out", game.Folder]);
        Assert.Equal((2, true), (mistyped.ExitCode, mistyped.Errors.Contains("played by Anchor, Beacon;")));
        await game.Start();

        Assert.Equal(links, File.ReadAllText(_scratch["out/seats.csv"]));
        Assert.Equal(open.ToJsonString(), (await game.Seat("Beacon"))["question"].ToJsonString());
        var (status, text) = await game.Answer("Anchor", PlayingGame.Bids(answered, 0.5));
        Assert.Equal((HttpStatusCode.Conflict, true), (status, text.Contains("the first answer counts")));
        await Task.WhenAll(game.Play("Anchor", 0.9), game.Play("Beacon", 1.1));
        Assert.Equal(0, (await game.Close()).ExitCode);

        var rows = game.Table("decisions.csv");
        var kept = rows.First(row => row["company"] == "Anchor" && row["question"] == $"{answered["id"]}");
        Assert.Equal(0.123 * double.Parse(kept["value"]), double.Parse(kept["bid"]), 6);
        Assert.All(rows, row => Assert.Equal(row["company"] == "Comet" ? "program" : "person", row["by"]));
        Assert.True(section == "market" || (int)answered["id"] > 32, "no page of turns was stored");
        await AssertPlaysAgain(scenario);
        await AssertPlayersAreSetBesideTruthful(game, section, scenario[0], $"{section}.days={days}");

        // The command of a game that has ended must not start another game over its answers.
        var decisions = File.ReadAllText(_scratch["out/decisions.csv"]);
        await game.Start("--stay", "0");
        Assert.Contains("this game has ended", (await game.Host.Ended).Succeeded().Errors);
        Assert.Equal(decisions, File.ReadAllText(_scratch["out/decisions.csv"]));
    }

    /// <summary>A market of one day searches longer, so a game cut to one day is the hardest to repeat.</summary>
    [Fact]
    public async Task The_host_starts_pauses_adds_time_hands_over_and_ends_with_a_result_for_the_days_played()
    {
        using var game = await Game(Market, "--people", "Anchor,Beacon", "--seconds", "1000").Start();
        await game.Seat("Anchor");
        Assert.Equal([true, false], (await game.Order())["seats"].AsArray().Select(seat => (bool)seat["joined"]));
        await game.Order("""{"action": "start"}""");
        var question = await game.Question("Anchor");

        await game.Order("""{"action": "pause"}""");
        var held = (double)(await game.Seat("Anchor"))["secondsLeft"];
        await game.Order("""{"action": "add-time", "seconds": 30}""");
        await Task.Delay(300, TestContext.Current.CancellationToken);
        Assert.Equal(held + 30, (double)(await game.Seat("Anchor"))["secondsLeft"], 0.11);
        await game.Order("""{"action": "start"}""");

        // Each mistake leaves the question open.
        var node = (string)question["nodes"][0]["node"];
        string[] mistakes =
        [
            "",
            "forty",
            $$$"""{"bids": {"{{{node}}}": -1}}""",
            """{"bids": {"nowhere": 1}}""",
            """{"id": 99, "bids": {}}""",
            """{"tours": [{"stops": ["Mill"], "bid": 1}]}""",
        ];
        foreach (var mistake in mistakes)
        {
            Assert.Equal(HttpStatusCode.BadRequest, (await game.Answer("Anchor", mistake)).Status);
        }

        var lot = question["lots"][0];
        var quote = JsonNode.Parse((await game.Answer("Anchor", $$"""{"quote": [{{lot["stops"]}}]}""")).Text);
        Assert.Equal((double)lot["value"], (double)quote["quotes"][0], 6);
        await game.Answer("Anchor", """{"tours": [{"stops": ["Quarry", "Airport"], "bid": 500}]}""");
        Assert.Equal(
            ["answered", "asked"],
            (await game.Order())["seats"].AsArray().Select(seat => (string)seat["state"])
        );

        await game.Order("""{"action": "hand-over", "company": "Beacon", "strategy": "shade:0.5"}""");
        await game.Play("Anchor", 0.5, lastDay: 1);
        await game.Question("Anchor");
        await game.Order("""{"action": "end"}""");
        Assert.Null(await game.Question("Anchor"));
        Assert.Contains(
            "ended the game after day 1 of 5",
            (await game.Send($"/host/{game.Secret("host")}/report")).Text
        );
        Assert.Equal(0, (await game.Close()).ExitCode);

        var rows = game.Table("decisions.csv");
        var own = rows.Single(row => row["company"] == "Anchor" && row["bid"] == "500");
        Assert.Equal(("Quarry", "true", "500"), (own["item"], own["won"], own["price"]));
        Assert.Equal(double.Parse(own["value"]) - 500, double.Parse(own["earned"]), 5);
        Assert.All(rows.Where(row => row["company"] == "Beacon"), row =>
        {
            Assert.Equal("shade:0.5", row["by"]);
            Assert.Equal(0.5 * double.Parse(row["value"]), double.Parse(row["bid"]), 6);
        });
        await AssertPlaysAgain([Market]);
        (await Cli.Run("check", Market, _scratch["out/result.json"])).Succeeded();
    }

    [Fact]
    public async Task A_game_goes_on_after_an_upgrade_and_its_row_says_so()
    {
        LongTests.Require();
        using var game = await Game([Market, "--set", "market.days=2", "--people", "Anchor"]).Start();
        await game.Play("Anchor", 0.9, 1);
        var open = await game.Question("Anchor");
        await game.Host.Kill();
        using (var database = new SqliteDatabase(_scratch["out/state.sqlite"]))
        {
            await database.SetInEveryJob("version", "0.9");
        }

        var rows = (await Cli.Run("runs", "--state", game.Folder)).Succeeded().Output;
        await game.Start();

        Assert.Matches("interrupted .* give the play command again to go on", rows);
        Assert.Equal(open.ToJsonString(), (await game.Question("Anchor")).ToJsonString());
        await game.Play("Anchor", 0.9);
        Assert.Equal(0, (await game.Close()).ExitCode);
    }

    [Fact]
    public async Task Whoever_is_late_or_fails_bids_nothing_and_the_game_goes_on()
    {
        LongTests.Require();
        string[] scenario = [Exchange, "--set", "exchange.days=1", "--set", "exchange.shipmentsPerDay=3"];
        using var game = await Game([.. scenario, "--people", "Anchor", "--agent", "Beacon=exit 3"])
            .Start("--seconds", "0.2");

        await game.Until("Anchor", view => view["turns"].AsArray().Count > 0);
        var (status, text) = await game.Answer("Anchor", """{"id": 1, "bids": {}}""");
        var ended = await game.Until("Anchor", view => (string)view["state"] == "ended");
        var outcome = await game.Close();

        Assert.Equal((HttpStatusCode.Conflict, true), (status, text.Contains("Sorry")));
        Assert.Equal(
            0,
            (double)ended["board"]["standings"].AsArray().Single(one => (string)one["name"] == "Anchor")["profit"]
        );
        Assert.Contains("Beacon bids nothing from now on", outcome.Succeeded().Errors);
        Assert.Contains("no answer, and so no bid: Anchor 3 of 3", outcome.Output);
        Assert.DoesNotContain("exchange.yardstick", outcome.Output);
        Assert.All(game.Table("decisions.csv"), row => Assert.Equal(("nobody", ""), (row["by"], row["bid"])));
        await AssertPlaysAgain(scenario);

        var other = await Cli.Run("play", Market, "--out", game.Folder);
        Assert.Equal((2, true), (other.ExitCode, other.Errors.Contains("has the answers of another game")));
        var run = await Cli.Run("run", Market, "--out", game.Folder);
        Assert.Equal((2, true), (run.ExitCode, run.Errors.Contains("holds a game that people have played")));
    }

    [Fact]
    public async Task A_game_that_is_ended_before_its_first_day_is_complete_says_that_it_has_no_result()
    {
        LongTests.Require();
        using var game = await Game(Market, "--people", "Anchor").Start();
        await game.Question("Anchor");

        await game.Order("""{"action": "end"}""");
        var ended = await game.Until("Anchor", view => (string)view["state"] == "ended");
        var outcome = await game.Close();

        Assert.Contains("before a day was complete", (string)ended["board"]["failure"]);
        Assert.Equal((1, true), (outcome.ExitCode, outcome.Errors.Contains("it has only decisions.csv")));
        Assert.False(File.Exists(_scratch["out/result.json"]));
    }

    [Theory]
    [InlineData("play-market.json", "--people Ancor", "did you mean 'Anchor'")]
    [InlineData("market.json", "--people Harbour", "expected a scenario in which companies bid")]
    [InlineData("play-market.json", "--people Anchor --agent Anchor=true", "found both")]
    [InlineData("play-market.json", "--people Anchor --set market.companies.Delta.strategy=external", "'Delta' too")]
    [InlineData("play-market.json", "--http-address 8080", "--http-address: expected an IP address")]
    [InlineData("play-market.json", "--url games.example.org", "--url: expected an address such as")]
    public async Task A_game_that_cannot_be_played_is_refused_before_anything_is_written(
        string example,
        string flags,
        string error
    )
    {
        string[] arguments = ["play", Repository.File($"examples/{example}"), "--out", _scratch["out"]];

        var outcome = await Cli.Run([.. arguments, .. flags.Split(' ')]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(error, outcome.Errors);
        Assert.False(Directory.Exists(_scratch["out"]));
    }

    public void Dispose() => _scratch.Dispose();

    private PlayingGame Game(params string[] arguments) => new(_scratch["out"], arguments);

    private async Task AssertPlaysAgain(string[] scenario)
    {
        string[] again = ["--decisions", _scratch["out/decisions.csv"], "--out", _scratch["again"]];
        (await Cli.Run(["run", .. scenario, .. again])).Succeeded();
        Assert.Equal(File.ReadAllText(_scratch["out/result.json"]), File.ReadAllText(_scratch["again/result.json"]));
    }

    private static async Task AssertPlayersAreSetBesideTruthful(
        PlayingGame game,
        string section,
        string path,
        string days
    )
    {
        var table = section == "market" ? "market.companies" : "exchange.carriers";
        string[] players = ["Anchor", "Beacon", "Comet"];
        var truthful = await InProcess.Run(
            ScenarioReader.Read(path, [days, .. players.Select(id => $"{table}.{id}.strategy=truthful")]).Scenario
        );
        var played = JsonNode
            .Parse(File.ReadAllText(Path.Combine(game.Folder, "result.json")))[section]["days"]
            .AsArray();
        foreach (var (seat, id) in players.Index())
        {
            var row = game.Table("game-players.csv").Single(row => row["company"] == id);
            var profit = played.Sum(day =>
                (double)(day["companies"]?[seat]["netProfit"] ?? day["carriers"][seat]["profit"])
            );
            var earned = game.Table("decisions.csv")
                .Where(row => row["company"] == id)
                .DistinctBy(row => row["question"]);
            Assert.Equal(profit, double.Parse(row["profit"]), 4);
            Assert.Equal(profit, earned.Sum(row => double.Parse(row["earned"])), 4);
            Assert.Equal(
                truthful.Market?.Days.Sum(day => day.Companies[seat].NetProfit)
                    ?? truthful.Exchange.Days.Sum(day => day.Carriers[seat].Profit),
                double.Parse(row["truthfulProfit"]),
                4
            );
        }
    }
}
