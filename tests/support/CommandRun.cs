using FreightMarket.Checking;
using FreightMarket.Input;
using FreightMarket.Input.Generating;

namespace FreightMarket.TestSupport;

/// <summary>A scenario run by the freightmarket command, with its result checked again.</summary>
internal sealed record CommandRun(Outcome Outcome, RunResult Result)
{
    public static async Task<CommandRun> Of(string path, params string[] overrides)
    {
        using var scratch = new Scratch();
        var sets = overrides.SelectMany(value => new[] { "--set", value });
        var outcome = (await Cli.Run(["run", path, "--out", scratch.Folder, .. sets])).Succeeded();
        var result = ResultReader.Read(scratch.Folder);
        var verdict = Checker.Check(ScenarioReader.Read(path, overrides).Scenario, result);
        return verdict.Passed
            ? new CommandRun(outcome, result)
            : throw new InvalidOperationException($"{path}: {verdict.Violations[0]}");
    }

    public static async Task<CommandRun> Of(Scenario scenario, params string[] overrides)
    {
        using var scratch = new Scratch();
        return await Of(scratch.Write("scenario.json", ScenarioWriter.Write(scenario)), overrides);
    }

    public static Task<CommandRun> OfShared(string name, params string[] overrides) =>
        Of(Repository.Shared($"scenarios/{name}.json"), overrides);
}
