using System.CommandLine;
using FreightMarket.Engine;
using FreightMarket.Silo;

namespace FreightMarket.Client.Runs;

/// <summary>`run`: runs one scenario and writes its files.</summary>
internal sealed class RunCommand : JobCommand
{
    private readonly ScenarioArguments _scenario;
    private readonly Option<long?> _seed = new("--seed")
    {
        HelpName = "N",
        Description = "Replaces the scenario's seed.",
    };

    public RunCommand()
        : base(
            "run",
            "Run every section of a scenario, check the result, "
                + "and write it. Given again after an interruption, it resumes.",
            "freightmarket run examples/market.json --out out/market",
            "freightmarket run examples/market.json --out out/paper "
                + "--set market.routing=tabu --set market.rule=auction",
            "freightmarket run city.json --out out/city --cluster 'Host=localhost;Database=freight;Username=me'"
        )
    {
        _scenario = new ScenarioArguments(this);
        Add(_seed);
        AddHostOptions();
        SetAction(Run);
    }

    private Task<int> Run(ParseResult parsed, CancellationToken cancellation)
    {
        LimitWorkers(parsed, cancellation);
        var (scenario, _, inputs) = _scenario.Load(parsed, parsed.GetValue(_seed));
        LargeMaps.FreeMemory(scenario);
        return RunJob(
            parsed,
            () => Fingerprint.OfRun(scenario, Build.Version),
            inputs,
            scenario.Externals(),
            (connection, id) => connection.Submit(id, scenario),
            delivery => delivery.OfRun(scenario),
            cancellation
        );
    }
}
