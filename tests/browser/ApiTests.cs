using System.Net;
using System.Text.Json.Nodes;
using FreightMarket.Input.Experiments;
using FreightMarket.Model.Experiments;
using FreightMarket.Reports;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.BrowserTests;

/// <summary>The JSON API as a user's script sees it. These need no browser.</summary>
public sealed class ApiTests(WebSilo silo) : IDisposable
{
    private readonly HttpClient _http = new(new SocketsHttpHandler { UseProxy = false })
    {
        BaseAddress = new Uri($"{silo.Address}/api/"),
    };

    [Fact]
    public async Task It_gives_the_rounds_so_far_and_then_the_same_files_as_the_command()
    {
        var scenario = Samples.Example("market") with { Seed = 11 };
        var path = $"jobs/{WebSilo.IdOf(scenario)}";
        var release = silo.HoldAfter(scenario, round: 2);
        await silo.Submit(scenario);
        await Eventually.True(async () => (await Get(path))["rounds"].AsArray().Count == 2, "two rounds are reported");

        var status = await Get(path);
        Assert.Equal(
            [
                "id",
                "kind",
                "name",
                "state",
                "submitted",
                "ended",
                "failure",
                "experiment",
                "figures",
                "cell",
                "leading",
                "waitingFor",
                "waitingSince",
                "interrupted",
            ],
            Fields(status["job"])
        );
        Assert.Equal(
            [
                "serial",
                "section",
                "round",
                "of",
                "text",
                "objective",
                "contested",
                "transfers",
                "seconds",
                "day",
                "days",
            ],
            Fields(status["rounds"][0])
        );
        Assert.Equal("running", (string)status["job"]["state"]);
        Assert.Equal(
            [2],
            (await Get($"{path}?after={status["rounds"][0]["serial"]}"))["rounds"]
                .AsArray()
                .Select(round => (int)round["round"])
        );
        Assert.Equal(HttpStatusCode.Conflict, (await _http.GetAsync($"{path}/result")).StatusCode);

        release.SetResult();
        var run = await silo.Run(scenario);
        var listed = (await Get("jobs"))["jobs"].AsArray().Single(job => (string)job["id"] == WebSilo.IdOf(scenario));
        Assert.Equal(run.Result.Market.TotalProfit, (double)listed["figures"]["market.totalProfit"]);
        Assert.Equal("market.totalProfit", (string)listed["leading"]["figure"]);
        Assert.Single((await Get("jobs?limit=1"))["jobs"].AsArray());
        Assert.Equal(Bytes(run, "result.json"), await _http.GetByteArrayAsync($"{path}/result"));
        Assert.Equal(Bytes(run, "report.html"), await _http.GetByteArrayAsync($"{path}/report"));
    }

    [Fact]
    public async Task An_experiment_lists_the_runs_that_it_reused_under_its_own_cells()
    {
        var scenario = OneMill.Read(3).Scenario;
        LoadedExperiment Study(string level) =>
            new(
                new ExperimentPlan(level, ["toll"], Cells: 1, Replications: 1, Seed: 1),
                [new ExperimentCell([level]) { Scenario = scenario }],
                Warnings: [],
                Files: []
            );
        var (first, result) = await silo.Run(Study("none"));
        var (second, _) = await silo.Run(Study("0"));

        var reused = Assert.Single((await Get($"jobs?experiment={second}"))["jobs"].AsArray());

        Assert.Equal((result.Runs[0].RunId, first), ((string)reused["id"], (string)reused["experiment"]));
        Assert.Equal("toll 0, replication 1", (string)reused["cell"]);
        Assert.Equal("toll none, replication 1", (string)(await Get($"jobs/{reused["id"]}"))["job"]["cell"]);
    }

    [Theory]
    [InlineData("jobs/run-0123", HttpStatusCode.NotFound, "no run or experiment")]
    [InlineData("jobs/exp-0123/page", HttpStatusCode.NotFound, "no run or experiment")]
    [InlineData("jobs/%3Cimg%3E/report", HttpStatusCode.NotFound, "no run or experiment")]
    [InlineData("jobs/run-0123?after=soon", HttpStatusCode.BadRequest, "after: expected a whole number")]
    [InlineData("job/run-0123.json", HttpStatusCode.NotFound, "the API has no such route")]
    [InlineData("jobs?limit=0", HttpStatusCode.BadRequest, "limit: expected a whole number from 1 to 1000")]
    public async Task A_bad_request_gets_its_reason(string path, HttpStatusCode status, string reason)
    {
        using var response = await _http.GetAsync(path);

        Assert.Equal(status, response.StatusCode);
        Assert.StartsWith(reason, (string)JsonNode.Parse(await response.Content.ReadAsStringAsync())["error"]);
    }

    [Fact]
    public async Task It_only_reads()
    {
        using var response = await _http.DeleteAsync("jobs/run-0123");

        Assert.Equal(HttpStatusCode.MethodNotAllowed, response.StatusCode);
        Assert.Equal(
            "this port only reads",
            (string)JsonNode.Parse(await response.Content.ReadAsStringAsync())["error"]
        );
    }

    public void Dispose() => _http.Dispose();

    private static IEnumerable<string> Fields(JsonNode node) => node.AsObject().Select(field => field.Key);

    private static byte[] Bytes(FinishedRun run, string name)
    {
        using var stream = new MemoryStream();
        RunFiles.Of(run).Single(file => file.Name == name).Write(stream);
        return stream.ToArray();
    }

    private async Task<JsonNode> Get(string path) => JsonNode.Parse(await _http.GetStringAsync(path));
}
