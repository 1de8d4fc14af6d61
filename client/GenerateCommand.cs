using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using FreightMarket.Input;
using FreightMarket.Input.Generating;
using FreightMarket.Input.Reading;
using FreightMarket.Input.Streets;
using FreightMarket.Reports;
using FreightMarket.Silo.Shell;

namespace FreightMarket.Client;

/// <summary>`generate`: a subcommand for each generator of scenarios, with a flag for each of its options.</summary>
internal sealed class GenerateCommand : ExplainedCommand
{
    /// <summary>Describing the kinds takes a tenth of a second, which other commands are spared.</summary>
    public GenerateCommand(bool withKinds)
        : base(
            "generate",
            "Make a synthetic scenario.",
            "freightmarket generate market --nodes 150 --companies 4 --overlap 0.5 --seed 7 --out market.json",
            "freightmarket generate retail --map city.osm.pbf --out retail.json",
            "freightmarket generate city --out city.json"
        )
    {
        foreach (var generator in withKinds ? ScenarioGenerator.All : [])
        {
            Add(For(generator));
        }
    }

    private static ExplainedCommand For(ScenarioGenerator generator)
    {
        var kind = generator.Kind;
        var command = new ExplainedCommand(
            kind,
            generator.Summary,
            $"freightmarket generate {kind} --seed 7 --out {kind}.json"
        );
        var flags = Field.Of(generator.GetType()).ToDictionary(field => field.Name, Flag);
        var seed = Flags.Seed("The same seed gives the same scenario.");
        var file = Flags.Output("FILE", "The scenario to write.");
        var map = new Option<string>("--map")
        {
            HelpName = "FILE",
            Description = "An OpenStreetMap file. The sites lie at its shops and industrial places.",
        };
        Option[] own = MapLayout.Kinds.Contains(kind) ? [map, seed, file] : [seed, file];
        command.AddOptions([.. flags.Values, .. own]);
        command.SetAction(parsed =>
        {
            var options = new JsonObject { ["kind"] = kind };
            foreach (var (name, flag) in flags.Where(entry => parsed.GetResult(entry.Value) is not null))
            {
                options[name] = parsed.GetValue(flag) ?? "true";
            }

            var scenario = ScenarioGenerator
                .From(options, new Origin($"generate {kind}"))
                .Generate(parsed.GetValue(seed));
            var path = parsed.GetRequiredValue(file);
            if (parsed.GetValue(map) is { } osm)
            {
                scenario = OnMap(scenario, osm, path);
            }

            AtomicFiles.Write(path, ScenarioWriter.Write(scenario));
            Terminal.Say($"Wrote {path}. Run it with: freightmarket run {path} --out DIR");
        });
        return command;
    }

    private static Scenario OnMap(Scenario scenario, string osm, string path)
    {
        AtomicFiles.RequireNoInput(path, [osm]);
        var layout = new MapLayout(scenario, osm);
        Terminal.Say(layout.Summary);

        // A scenario's paths start from its own folder.
        var folder = Path.GetDirectoryName(Path.GetFullPath(path)) ?? ".";
        return layout.Moved(Path.IsPathRooted(osm) ? osm : Path.GetRelativePath(folder, osm));
    }

    // Flags are read as text, so that they get the same checks and messages as an experiment's options.
    private static Option<string> Flag(Field field) =>
        new($"--{JsonNamingPolicy.KebabCaseLower.ConvertName(field.Name)}")
        {
            Description = field.Default is null
                ? field.Description
                : $"{field.Description} [default: {Cells.Exact(field.Default)}]",
            HelpName = ValueName(field),
            Arity = field.Type == typeof(bool) ? ArgumentArity.ZeroOrOne : ArgumentArity.ExactlyOne,
        };

    private static string ValueName(Field field) =>
        field switch
        {
            { Type.IsEnum: true } => string.Join('|', field.Choices.Select(Json.Name)),
            { IsWhole: true } => "N",
            { IsNumber: true } => "X",
            _ => "VALUE",
        };
}
