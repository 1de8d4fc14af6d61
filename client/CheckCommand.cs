using System.CommandLine;
using FreightMarket.Checking;
using FreightMarket.Input;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Client;

/// <summary>`check`: holds a result against the rules of its scenario.</summary>
internal sealed class CheckCommand : ExplainedCommand
{
    private const int ViolationsShown = 100;

    private readonly ScenarioArguments _scenario;
    private readonly Argument<string> _result = new("RESULT")
    {
        Description = "A result.json, or the folder that holds it.",
    };

    public CheckCommand()
        : base(
            "check",
            "Recompute a result from the rules alone, and name each rule that it breaks.",
            "freightmarket check examples/market.json out/market/result.json",
            "freightmarket check examples/market.json out/cheap --set market.costPerHour=40"
        )
    {
        _scenario = new ScenarioArguments(this);
        Add(_result);
        SetAction(Check);
    }

    private int Check(ParseResult parsed)
    {
        var result = ResultReader.Read(parsed.GetRequiredValue(_result));
        var scenario = _scenario.Load(parsed, result.Seed).Scenario;
        var verdict = Checker.Check(scenario, result);
        foreach (var note in verdict.Notes)
        {
            Terminal.Say(note);
        }

        foreach (var violation in verdict.Violations.Take(ViolationsShown))
        {
            Terminal.Say($"broken: {violation}");
        }

        if (OlderResults.Advice(scenario, verdict) is { } advice)
        {
            Terminal.Say(advice);
        }

        var rules = string.Join(", ", verdict.Violations.Select(violation => violation.Rule).Distinct());
        Terminal.Say(
            verdict.Passed ? "The result passes the check." : $"The result fails the check. It breaks {rules}."
        );
        return verdict.Passed ? ExitCode.Done : ExitCode.Failed;
    }
}
