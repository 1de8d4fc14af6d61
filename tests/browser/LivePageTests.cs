using System.Net;
using System.Net.Sockets;
using System.Text.Json;
using FreightMarket.Model.Experiments;
using FreightMarket.TestSupport.Market;
using Orleans.Core.Internal;

namespace FreightMarket.BrowserTests;

/// <summary>The live page in a browser, while jobs run.</summary>
public sealed class LivePageTests(Chromium chromium, WebSilo silo) : IDisposable
{
    private readonly Scratch _scratch = new();

    [Fact]
    public async Task It_lists_a_run_shows_its_rounds_as_they_happen_and_then_its_report()
    {
        Chromium.Require();
        var scenario = Samples.Example("market").WithMarkup() with { Seed = 7 };
        var row = $"a[href='?job={WebSilo.IdOf(scenario)}']";
        var release = silo.HoldAfter(scenario, round: 2);
        await using var tab = await chromium.Open(silo.Address);
        await silo.Submit(scenario);

        await tab.WaitFor(row, "running");
        Assert.Equal([Samples.Markup], await tab.Texts($"{row} b"));
        await Task.WhenAll(
            tab.Page.WaitForNavigationAsync(),
            tab.Page.EvaluateFunctionAsync("row => document.querySelector(row).click()", row)
        );
        await tab.WaitFor(".round b", "Round 2 of 2");
        Assert.Equal(["running"], await tab.Texts(".status .state"));
        Assert.Contains(await tab.Holders(), holder => holder >= 0);
        Assert.StartsWith("Round 1 of 2", await tab.Slide("ArrowLeft"));

        release.SetResult();
        var run = await silo.Run(scenario);
        await tab.WaitFor(".status .state", "done");
        Assert.Contains("Payments and net profit", await tab.Texts("h3"));
        Assert.StartsWith($"Round 1 of {run.Result.Market.Rounds.Count}", (await tab.Texts(".round b"))[0]);
        await tab.Slide("End");
        Assert.Equal(Samples.Holders(run), await tab.Holders());
        Assert.False(await tab.OverflowsAPhone());
        Assert.False(await tab.Evaluate<bool>("'hit' in window || document.images.length > 0"));
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task It_shows_a_markets_days_as_they_end()
    {
        Chromium.Require();
        var scenario = Samples.Days(9);
        var release = silo.HoldAfter(scenario, round: 6);
        await silo.Submit(scenario);
        await using var tab = await chromium.Open($"{silo.Address}/?job={WebSilo.IdOf(scenario)}");

        await tab.WaitFor(".tiles dd", "6 of 9");
        Assert.Contains("Bid shares by day", await tab.Texts("h3"));
        Assert.All(await tab.Shapes(), shapes => Assert.True(shapes > 3, "a chart is blank"));
        Assert.False(await tab.OverflowsAPhone());

        release.SetResult();
        await tab.WaitFor(".answer p", "Over 9 days");
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task A_run_says_that_it_waits_for_a_program_and_keeps_its_days_when_the_program_fails()
    {
        Chromium.Require();
        var scenario = OneMill.Read(2, "companies.C1.strategy=external", "days=9").Scenario;
        var id = WebSilo.IdOf(scenario);
        var run = await silo.Submit(scenario);
        await using var tab = await chromium.Open(silo.Address);

        await tab.WaitFor($"a[href='?job={id}'] .state", "waiting");
        await tab.WaitFor($"a[href='?job={id}']", "the program of C1 has not answered");
        var job = await tab.Evaluate<JsonElement>($"fetch('api/jobs/{id}').then(answer => answer.json())");
        Assert.Equal("running", job.GetProperty("job").GetProperty("state").GetString());
        Assert.Equal("""["C1"]""", job.GetProperty("job").GetProperty("waitingFor").GetRawText());
        await tab.Page.GoToAsync($"{silo.Address}/?job={id}");
        await tab.WaitFor(".status .state", "waiting");
        await tab.WaitFor("header p", "The program of C1 has not answered");

        await silo.ProgramOf(scenario).FailOnDay(4, $"Traceback {new string('x', 400)} KeyError");
        await tab.WaitFor(".status .state", "failed");
        await run.AsReference<IGrainManagementExtension>().DeactivateOnIdle();
        await tab.Page.ReloadAsync();
        await tab.WaitFor("header p", "KeyError");
        Assert.Contains("3 of 9", await tab.Texts(".tiles dd"));
        await tab.Page.GoToAsync(silo.Address);
        await tab.WaitFor($"a[href='?job={id}']", "x…x");
        await tab.WaitFor($"a[href='?job={id}']", "x KeyError");
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task It_shows_an_experiment_with_its_runs()
    {
        Chromium.Require();
        var (id, result) = await silo.Run(Samples.Experiment(_scratch));
        await using var tab = await chromium.Open($"{silo.Address}/?job={id}");

        await tab.WaitFor("h3", "Effects");
        await tab.WaitFor(".jobs a", result.Runs[0].RunId);
        Assert.Equal(result.Runs.Count, (await tab.Texts(".jobs a")).Length);
        var row = Assert.Single(await tab.Texts($"a[href='?job={result.Runs[^1].RunId}']"));
        Assert.Contains("benefit per unit 24, replication 3", row);
        Assert.Contains($"total profit {result.Runs[^1].ValueOf("market.totalProfit"):#,0.##}", row);
        await tab.Page.GoToAsync(silo.Address);
        await tab.WaitFor($"a[href='?job={id}']", "6 runs");
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task An_experiment_shows_the_runs_that_it_reused()
    {
        Chromium.Require();
        var experiment = Samples.Experiment(_scratch);
        await silo.Run(experiment);
        var (id, result) = await silo.Run(experiment with { Plan = experiment.Plan with { Name = "again" } });
        await using var tab = await chromium.Open($"{silo.Address}/?job={id}");

        await tab.WaitFor(".jobs a", result.Runs[0].RunId);
        Assert.Equal(result.Runs.Count, (await tab.Texts(".jobs a")).Length);
    }

    [Fact]
    public async Task An_experiment_whose_runs_all_failed_says_so_and_its_open_page_follows_a_repeat()
    {
        Chromium.Require();
        var experiment = Samples.Experiment(_scratch);
        ExperimentCell Failing(ExperimentCell cell) =>
            new(cell.Levels) { Fault = $"Traceback {new string('x', 400)} KeyError" };
        experiment = experiment with { Cells = [.. experiment.Cells.Select(Failing)] };
        var (id, _) = await silo.Run(experiment);
        await using var tab = await chromium.Open($"{silo.Address}/?job={id}");

        await tab.WaitFor(".status .state.failed", "all failed");
        await tab.WaitFor("td", "KeyError");
        await tab.Evaluate<bool>("document.querySelector('.status code').textContent = 'stale', true");
        await silo.Run(experiment);
        await tab.WaitFor(".status code", id);
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task Run_serves_it_on_its_http_port_and_the_page_says_when_a_command_is_gone()
    {
        Chromium.Require();
        var port = FreePort();
        string[] run = ["run", Repository.File("examples/market.json"), "--set", "market.effort=1000"];
        string[] host = ["--threads", "1", "--out", _scratch["out"], "--http-port", $"{port}"];
        using var command = Cli.Start([.. run, .. host]);
        await command.WaitFor("started run-");
        await using var tab = await chromium.Open($"http://127.0.0.1:{port}/");

        await tab.WaitFor(".jobs a", "running");
        Assert.Empty(tab.Complaints);
        await command.Kill();
        await tab.WaitFor(".trouble", "does not answer");

        using var another = Cli.Start([.. run, "--seed", "2", .. host]);
        await tab.WaitFor(".jobs a:last-child .state", "interrupted");
        await tab.WaitFor(".jobs a:first-child .state", "running");
        var lines = "document.querySelector('.jobs a:last-child .state').getClientRects().length";
        Assert.Equal(1, await tab.Evaluate<int>(lines));
        await tab.Page.GoToAsync(await tab.Evaluate<string>("document.querySelector('.jobs a:last-child').href"));
        await tab.WaitFor("header p", "It was interrupted: give its command again to resume it.");
    }

    public void Dispose() => _scratch.Dispose();

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
