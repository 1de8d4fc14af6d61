using System.Text.Json;
using FreightMarket.Input;
using FreightMarket.Input.Generating;
using FreightMarket.Input.Reading;
using Json.Schema;

namespace FreightMarket.UnitTests.Reading;

/// <summary>The JSON Schema of scenarios.</summary>
public sealed class SchemaTests
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(ScenarioSchema.Build().ToJsonString());

    [Theory]
    [MemberData(nameof(DamageTests.Kinds), MemberType = typeof(DamageTests))]
    public void A_generated_scenario_fits_the_schema_and_reads_back_the_same(string kind)
    {
        var text = ScenarioWriter.Write(ScenarioGenerator.All.Single(generator => generator.Kind == kind).Generate(1));

        Assert.True(Fits(text));
        var read = ScenarioReader.Parse(text);

        // Reading a city builds its roads and derives its stops.
        Assert.DoesNotContain(read.Warnings, warning => warning.Field != "bans");
        Assert.True(kind == "city" || text == Sample.Text(read));
    }

    [Theory]
    [InlineData("\"capacity\": 10", "\"capacity\": -1")]
    [InlineData("\"capacity\": 10,", "")]
    [InlineData("\"name\"", "\"title\"")]
    [InlineData("euclidean", "crow")]
    public void The_schema_finds_mistakes(string right, string wrong)
    {
        Assert.True(Fits(Sample.Scenario));
        Assert.False(Fits(Sample.Scenario.Replace(right, wrong)));
    }

    [Theory]
    [InlineData("""{ "file": "bans.csv", "columns": { "from": ["Day", "Start"] }, "dates": "day-first" }""", true)]
    [InlineData("""{ "file": "bans.csv", "columns": { "start": "Start" } }""", false)]
    [InlineData("""[{ "from": "2025-03-04 08:00", "to": "9:00", "places": "A" }]""", true)]
    public void The_schema_knows_maps_of_columns_and_dates(string bans, bool fits) =>
        Assert.Equal(fits, Fits(Sample.Scenario.Replace("\"name\"", $"\"bans\": {bans}, \"name\"")));

    [Fact]
    public void Every_field_has_a_description()
    {
        static IEnumerable<string> Undescribed(Type record) =>
            Field
                .Of(record)
                .SelectMany(field =>
                    field.Description == "" ? [$"{record.Name}.{field.Name}"]
                    : field.Kind is FieldKind.Record or FieldKind.Table ? Undescribed(field.Type)
                    : []
                );

        Assert.Empty(Undescribed(typeof(Scenario)));
    }

    private static bool Fits(string json) => Schema.Evaluate(JsonElement.Parse(json)).IsValid;
}
