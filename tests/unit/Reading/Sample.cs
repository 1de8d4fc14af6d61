using System.Text;
using FreightMarket.Input;
using FreightMarket.Input.Generating;

namespace FreightMarket.UnitTests.Reading;

/// <summary>A tiny market whose nodes or bans come from a file.</summary>
internal static class Sample
{
    public const string Nodes = """
        id,x,y,production,attraction,knownTo
        Café,1.5,-2,1234.5,,A|B
        007,3,4.25,,6,B

        """;

    public const string Scenario = """
        {
          "name": "sample",
          "travel": { "metric": "euclidean", "speedKmh": 30 },
          "market": {
            "benefitPerUnit": 12, "costPerHour": 60, "capacity": 10, "maxTourMinutes": 240,
            "companies": [{ "id": "A", "x": 0, "y": 0, "vehicles": 1 }, { "id": "B", "x": 5, "y": 5, "vehicles": 2 }],
            "nodes": [
              { "id": "Café", "x": 1.5, "y": -2, "production": 1234.5, "knownTo": ["A", "B"] },
              { "id": "007", "x": 3, "y": 4.25, "attraction": 6, "knownTo": ["B"] }
            ]
          }
        }
        """;

    public static readonly string Clean = Text(ScenarioReader.Parse(Scenario));

    public static string Text(LoadedScenario loaded) => ScenarioWriter.Write(loaded.Scenario);

    public static LoadedScenario WithNodes(string table) => With("market.nodes", Encoding.UTF8.GetBytes(table));

    public static LoadedScenario With(string path, byte[] table, string file = "table.csv")
    {
        using var scratch = new Scratch();
        scratch.Write(file.Split('#')[0], table);
        return ScenarioReader.Read(scratch.Write("scenario.json", Scenario), $"{path}={file}");
    }

    /// <summary>The faults, without the scratch folder in their paths.</summary>
    public static string[] Faults(Func<object> read) =>
        [
            .. Assert
                .Throws<InputException>(read)
                .Faults.Select(fault =>
                    (
                        fault with
                        {
                            Origin = fault.Origin with { File = Path.GetFileName(fault.Origin.File) },
                        }
                    ).ToString()
                ),
        ];
}
