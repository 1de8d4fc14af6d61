using FreightMarket.Input.Generating;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Client;

/// <summary>`schema`: prints the JSON Schema of scenarios.</summary>
internal sealed class SchemaCommand : ExplainedCommand
{
    public SchemaCommand()
        : base(
            "schema",
            "Print the JSON Schema of scenarios, for editors.",
            "freightmarket schema > scenario.schema.json"
        )
    {
        SetAction(_ =>
        {
            using var output = Console.OpenStandardOutput();
            output.Write(Json.ToFile(ScenarioSchema.Build()));
        });
    }
}
