using FreightMarket.Silo;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Client;

/// <summary>`validate`: reports a scenario's faults without running it.</summary>
internal sealed class ValidateCommand : ExplainedCommand
{
    public ValidateCommand()
        : base(
            "validate",
            "Read a scenario and its tables, and report every fault without running it.",
            "freightmarket validate examples/market.json"
        )
    {
        var arguments = new ScenarioArguments(this);
        SetAction(parsed =>
        {
            var scenario = arguments.Load(parsed).Scenario;
            var sections = Sections.In(scenario).Select(section => section.Name);
            Terminal.Say(
                $"{scenario.Name} is valid: {string.Join(", ", sections)}. "
                    + $"It would run as {Fingerprint.OfRun(scenario, Build.Version)}."
            );
        });
    }
}
