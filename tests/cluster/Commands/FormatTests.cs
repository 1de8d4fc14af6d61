using System.IO.Compression;
using System.Text.Json.Nodes;
using FreightMarket.Client.Runs;

namespace FreightMarket.ClusterTests.Commands;

/// <summary>
/// What release 1.0.0 stored. These files are never made again: every later release must open them as they are.
/// </summary>
public sealed class FormatTests : IDisposable
{
    private readonly Scratch _scratch = new();

    public FormatTests() =>
        ZipFile.ExtractToDirectory(Repository.File("tests/cluster/Fixtures/format-1.zip"), _scratch.Folder);

    [Fact]
    public async Task A_result_of_format_1_passes_the_check_of_its_scenario() =>
        Assert.Contains(
            "passes",
            (await Cli.Run("check", _scratch["city.json"], _scratch["result.json"])).Succeeded().Output
        );

    [Theory]
    [InlineData("run-", "result.json")]
    [InlineData("exp-", "runs.csv")]
    public async Task A_state_file_of_format_1_gives_back_its_results_whole(string kind, string file)
    {
        var id = File.ReadAllLines(_scratch["finished.txt"]).Single(line => line.StartsWith(kind));

        (await Cli.Run("results", id, "--state", _scratch.Folder, "--out", _scratch["out"])).Succeeded();

        var stored = File.ReadAllText(_scratch[file]);
        var written = File.ReadAllText(_scratch[$"out/{file}"]);
        Assert.True(kind == "run-" ? Holds(JsonNode.Parse(written), JsonNode.Parse(stored)) : stored == written);
    }

    [Fact]
    public async Task An_unfinished_run_of_format_1_is_finished_from_its_stored_scenario()
    {
        using var connection = await Connection.Embedded(_scratch["state.sqlite"], 1, null, CancellationToken.None);

        var job = await connection.Follow(File.ReadAllText(_scratch["unfinished.txt"]).Trim());

        Assert.Contains(job.Figures, figure => figure is { Name: "market.equilibrium", Value: 1 });
    }

    public void Dispose() => _scratch.Dispose();

    /// <summary>A later release may add fields, but not lose or change one.</summary>
    internal static bool Holds(JsonNode now, JsonNode then) =>
        then switch
        {
            JsonObject fields => fields.All(field => Holds(now?[field.Key], field.Value)),
            JsonArray items => now is JsonArray others
                && others.Count == items.Count
                && others.Zip(items).All(pair => Holds(pair.First, pair.Second)),
            _ => JsonNode.DeepEquals(now, then),
        };
}
