using System.Globalization;
using System.Text.Json.Nodes;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.UnitTests.Platform;

/// <summary>The public library, used only as a program outside the project could use it.</summary>
public sealed class LibraryTests
{
    private static readonly Simulation FiveNodes = Simulation.Load(Repository.File("examples/five-nodes.json"));

    [Fact]
    public async Task A_setting_changes_the_run_and_leaves_the_simulation_that_it_was_made_from()
    {
        var idle = await FiveNodes.Set("market.companies.*.vehicles", "0").RunAsync();
        var usual = await FiveNodes.RunAsync();

        Assert.Equal(0, idle.Figure("market.totalProfit"));
        Assert.Equal(
            (double)JsonNode.Parse(usual.ToJson())["market"]["totalProfit"],
            usual.Figure("market.totalProfit")
        );
        Assert.True(usual.Figure("market.totalProfit") > 0);
        Assert.Null(idle.Figures["market.emptyShare"]);
        Assert.Equal(double.NaN, idle.Figure("market.emptyShare"));
        Assert.Contains(
            "market.profit",
            Assert.Throws<KeyNotFoundException>(() => usual.Figure("market.profit")).Message
        );
    }

    [Fact]
    public async Task Text_threads_and_the_callers_culture_change_no_byte()
    {
        var expected = await FiveNodes.RunAsync();
        var commas = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        commas.NumberFormat.NumberDecimalSeparator = ",";
        commas.NumberFormat.NumberGroupSeparator = ".";
        CultureInfo.CurrentCulture = commas;
        var lines = new List<string>();

        var result = await Simulation
            .Parse(File.ReadAllText(Repository.File("examples/five-nodes.json")))
            .WithThreads(1)
            .RunAsync(round => lines.Add($"{0.5} {round}"));

        using var scratch = new Scratch();
        var names = result.WriteFiles(scratch["commas"]);
        Assert.Same(commas, CultureInfo.CurrentCulture);
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Assert.Equal(expected.WriteFiles(scratch["points"]), names);
        Assert.All(names, name =>
            Assert.Equal(File.ReadAllText(scratch[$"points/{name}"]), File.ReadAllText(scratch[$"commas/{name}"]))
        );
        Assert.Equal(expected.ToJson(), File.ReadAllText(scratch["commas/result.json"]));
        Assert.Matches(@"^0,5 market round \d+: .* total profit \d+\.\d\d$", lines[^1]);
    }

    [Fact]
    public async Task A_market_of_several_days_reports_each_day_once_and_no_round()
    {
        var reports = new List<SimulationProgress>();

        await FiveNodes.Set("market.days", "3").RunAsync(reports.Add);

        Assert.Equal([null, 1, 2, 3], reports.Select(report => report.Day));
        Assert.All(reports, report => Assert.Equal("market", report.Section));
    }

    [Fact]
    public async Task A_run_stops_when_it_is_cancelled()
    {
        using var stop = new CancellationTokenSource();
        var days = 0;

        var run = FiveNodes
            .Set("market.days", "5000")
            .RunAsync(
                report =>
                {
                    days = report.Day ?? 0;
                    if (days == 2)
                    {
                        stop.Cancel();
                    }
                },
                stop.Token
            );

        Assert.Equal(
            stop.Token,
            (await Assert.ThrowsAnyAsync<OperationCanceledException>(() => run)).CancellationToken
        );
        Assert.Equal(2, days);
    }

    [Fact]
    public async Task Bad_input_lists_every_fault()
    {
        var bad = FiveNodes.Set("market.capacity", "-1").Set("market.dayz", "2");

        var faults = (await Assert.ThrowsAsync<ScenarioException>(() => bad.RunAsync())).Faults;

        Assert.Equal(2, faults.Count);
        Assert.Contains(faults, fault => fault.Contains("capacity"));
        Assert.Contains(faults, fault => fault.StartsWith("Set(market.dayz, 2)"));
        await Assert.ThrowsAsync<ScenarioException>(() => Simulation.Load("no such file.json").RunAsync());
        await Assert.ThrowsAsync<ScenarioException>(() => Simulation.Parse("{").RunAsync());
        Assert.Throws<ScenarioException>(() => FiveNodes.Check("[]"));
    }

    [Fact]
    public async Task An_external_company_is_refused_before_the_run()
    {
        var external = Simulation.Parse(OneMill.Text(2)).Set("market.companies.C2.strategy", "external");

        var refusal = await Assert.ThrowsAsync<ScenarioException>(() => external.RunAsync());

        Assert.StartsWith("company C2, field strategy", Assert.Single(refusal.Faults));
    }

    [Fact]
    public async Task The_check_passes_a_result_of_another_seed_and_names_the_rule_that_a_forgery_breaks()
    {
        var drawn = Simulation.Parse(OneMill.Text(2));
        var json = JsonNode.Parse((await drawn.Set("seed", "7").RunAsync()).ToJson());
        Assert.Empty(drawn.Check(json.ToJsonString()));

        json["market"]["totalProfit"] = 1e6;

        Assert.StartsWith("market.", drawn.Check(json.ToJsonString())[0]);
    }

    [Fact]
    public Task A_callbacks_exception_ends_the_run_unchanged() =>
        Assert.ThrowsAsync<FormatException>(() => FiveNodes.RunAsync(_ => throw new FormatException()));

    [Fact]
    public async Task Two_results_that_are_written_to_one_folder_at_once_do_not_mix()
    {
        using var scratch = new Scratch();
        SimulationResult[] results =
        [
            await FiveNodes.RunAsync(),
            await FiveNodes.Set("market.costPerHour", "30").RunAsync(),
        ];

        await Task.WhenAll(
            Enumerable.Range(0, 8).Select(writer => Task.Run(() => results[writer % 2].WriteFiles(scratch["both"])))
        );

        var last = results.Single(result => result.ToJson() == File.ReadAllText(scratch["both/result.json"]));
        Assert.All(last.WriteFiles(scratch["alone"]), name =>
            Assert.Equal(File.ReadAllText(scratch[$"alone/{name}"]), File.ReadAllText(scratch[$"both/{name}"]))
        );
    }

    [Fact]
    public async Task Writing_files_never_replaces_the_scenario()
    {
        using var scratch = new Scratch();
        var text = OneMill.Text(2);
        var result = await Simulation.Load(scratch.Write("result.json", text)).RunAsync();

        Assert.Throws<ScenarioException>(() => result.WriteFiles(scratch.Folder));
        Assert.Equal(text, File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }
}
