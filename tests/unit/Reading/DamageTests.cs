using System.Text;
using System.Text.Json.Nodes;
using FreightMarket.Input;
using FreightMarket.Input.Experiments;
using FreightMarket.Input.Generating;
using FreightMarket.Input.Reading;
using FreightMarket.Input.Retail;

namespace FreightMarket.UnitTests.Reading;

/// <summary>
/// A damaged input is read or refused; any other exception fails the test, and a hang would stop the suite.
/// </summary>
public sealed class DamageTests
{
    private static readonly string[] Oddities =
    [
        "null",
        "true",
        "-1",
        "0",
        "1e12",
        "1e308",
        "0.5",
        "\"\"",
        "\"x\"",
        "\"25:61\"",
        "[]",
        "{}",
        "[null]",
        "[[1]]",
        "[{}]",
        "\"\\ud800\"",
    ];

    public static TheoryData<string> Kinds => [.. ScenarioGenerator.All.Select(generator => generator.Kind)];

    [Fact]
    public void No_damaged_text_table_crashes_the_reader() =>
        Survives(600, rng => Sample.With("market.nodes", Damage(Encoding.UTF8.GetBytes(Sample.Nodes), rng)));

    [Fact]
    public void No_damaged_workbook_crashes_the_reader()
    {
        var book = TableFormTests.Book(("nodes", TableFormTests.NodeRows()));
        Survives(200, rng => Sample.With("market.nodes", Damage(book, rng)));
    }

    [Theory]
    [InlineData(Retail.InstanceTests.Vrplib)]
    [InlineData(Retail.InstanceTests.Solomon)]
    public void No_damaged_routing_instance_crashes_the_reader(string text) =>
        Survives(2_000, rng =>
            InstanceFile.Parse(
                TextFile.Decode(Damage(Encoding.UTF8.GetBytes(text), rng), "tiny", null),
                "tiny",
                new Faults("tiny")
            )
        );

    [Fact]
    public void No_damaged_json_crashes_the_reader()
    {
        using var scratch = new Scratch();
        Survives(600, rng =>
            ScenarioReader.Read(scratch.Write("scenario.json", Damage(Encoding.UTF8.GetBytes(Sample.Scenario), rng)))
        );
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_odd_value_in_any_section_crashes_the_validation(string kind)
    {
        var text = ScenarioWriter.Write(ScenarioGenerator.All.Single(generator => generator.Kind == kind).Generate(1));
        Survives(150, rng => ScenarioReader.Parse(Swap(text, rng)));
    }

    [Fact]
    public void No_odd_value_crashes_the_reader_of_experiments()
    {
        using var scratch = new Scratch();
        scratch.Write("scenario.json", Sample.Scenario);
        const string Text = """
            { "scenario": "scenario.json", "factors": { "market.capacity": [1, 2], "name": ["a"] },
              "replications": 2, "seed": 3 }
            """;
        Survives(200, rng => ExperimentReader.Read(scratch.Write("experiment.json", Swap(Text, rng))));
    }

    private static void Survives(int tries, Func<Rng, object> read)
    {
        var refused = 0;
        for (var seed = 0; seed < tries; seed++)
        {
            var failure = Record.Exception(() => read(new Rng(seed, "damage")));
            Assert.True(failure is null or InputException, $"seed {seed}: {failure}");
            refused += failure is null ? 0 : 1;
        }

        Assert.InRange(refused, tries / 5, tries);
    }

    private static byte[] Damage(byte[] clean, Rng rng)
    {
        var bytes = clean.ToList();
        for (var harm = rng.Between(1, 4); harm > 0 && bytes.Count > 0; harm--)
        {
            var at = rng.Between(0, bytes.Count - 1);
            var length = rng.Between(0, 9) == 0 ? bytes.Count - at : Math.Min(rng.Between(0, 3), bytes.Count - at);
            bytes.RemoveRange(at, length);
            bytes.Insert(
                at,
                rng.Between(0, 2) == 0 ? (byte)rng.Between(0, 255) : "\",;\t\n|#-.e9{}[]:\\"u8[rng.Between(0, 16)]
            );
        }

        return [.. bytes];
    }

    /// <summary>Walks down the JSON at random, and puts something odd where it stops.</summary>
    private static string Swap(string json, Rng rng)
    {
        var root = JsonNode.Parse(json);
        var node = root;
        do
        {
            node = node is JsonObject fields
                ? fields.GetAt(rng.Between(0, fields.Count - 1)).Value
                : node[rng.Between(0, node.AsArray().Count - 1)];
        } while (node is JsonObject { Count: > 0 } or JsonArray { Count: > 0 } && rng.Between(0, 7) > 0);
        node.ReplaceWith("@odd");
        return root.ToJsonString().Replace("\"@odd\"", Oddities[rng.Between(0, Oddities.Length - 1)]);
    }
}
