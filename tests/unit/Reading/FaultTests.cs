using System.Text;
using FreightMarket.Input;

namespace FreightMarket.UnitTests.Reading;

/// <summary>What the user is told about bad input.</summary>
public sealed class FaultTests
{
    [Fact]
    public void All_faults_of_a_table_are_reported_at_once_with_file_row_and_field()
    {
        var faults = Sample.Faults(() =>
            Sample.WithNodes("id,x,y,prodution,attraction,knownTo\nn,NaN,1,1,-3,A\nn,1,,1,1,C\n")
        );

        Assert.Collection(
            faults,
            fault => Assert.Equal("table.csv: row 1: unknown column 'prodution'; did you mean 'production'?", fault),
            fault => Assert.Equal("table.csv: row 2, field x: expected a number, found 'NaN'", fault),
            fault =>
                Assert.Equal("table.csv: row 2, field attraction: expected a number of 0 or more, found '-3'", fault),
            fault => Assert.StartsWith("table.csv: row 3, field y: missing", fault),
            fault => Assert.StartsWith("table.csv: row 3, field id: expected a unique id", fault),
            fault => Assert.StartsWith("table.csv: row 3, field knownTo: no company has the id 'C'", fault)
        );
    }

    [Theory]
    [InlineData("\"capacity\"", "\"capacty\"", "market: unknown field 'capacty'; did you mean 'capacity'?")]
    [InlineData(
        "\"euclidean\"",
        "\"crow\"",
        "travel, field metric: expected one of euclidean, manhattan, greatCircle, matrix, network"
    )]
    [InlineData(
        "\"vehicles\": 2",
        "\"vehicles\": 2.5",
        "market.companies row 2, field vehicles: expected a whole number of 0 or more"
    )]
    [InlineData("\"capacity\": 10", "\"capacity\": 1e400", "field capacity: expected a number of 0 or more")]
    [InlineData("\"capacity\": 10", "\"capacity\": 1e13", "field capacity: expected at most")]
    [InlineData(
        "\"capacity\": 10",
        "\"capacity\": [10]",
        "field capacity: expected a number of 0 or more, found an array"
    )]
    [InlineData("\"capacity\": 10", "\"capacity\": 10, \"capacity\": 11", "expected valid JSON")]
    [InlineData("\"capacity\": 10,", "\"capacity\": 10", "line 5, column")]
    [InlineData("\"x\": 5, \"y\": 5", "\"place\": \"hub\"", "field place: no place has the id 'hub'")]
    [InlineData("\"name\": \"sample\"", "\"format\": 2, \"new\": 1", "it needs a newer FreightMarket")]
    public void One_mistake_in_json_gives_one_fault(string right, string wrong, string message) =>
        Assert.Contains(
            message,
            Assert.Single(Sample.Faults(() => ScenarioReader.Parse(Sample.Scenario.Replace(right, wrong))))
        );

    [Fact]
    public void A_missing_leg_of_a_matrix_is_named()
    {
        string[] places = ["A", "B", "Café", "007"];
        var legs = places.SelectMany(from =>
            places
                .Where(to => to != from && (from, to) != ("007", "B"))
                .Select(to => $$"""{ "from": "{{from}}", "to": "{{to}}", "minutes": 5 }""")
        );
        var travel = $$"""travel={ "metric": "matrix", "legs": [{{string.Join(',', legs)}}] }""";

        Assert.Contains(
            "expected a leg from '007' to 'B'",
            Assert.Single(Sample.Faults(() => ScenarioReader.Parse(Sample.Scenario, travel)))
        );
    }

    [Fact]
    public void A_scenario_sent_as_text_opens_no_file() =>
        Assert.Contains(
            "expected an array of objects",
            Assert.Single(Sample.Faults(() => ScenarioReader.Parse(Sample.Scenario, "market.nodes=nodes.csv")))
        );

    [Fact]
    public void A_missing_file_a_folder_and_binary_data_are_each_named()
    {
        using var scratch = new Scratch();

        Assert.Equal(
            ["gone.json: there is no such file"],
            Sample.Faults(() => ScenarioReader.Read(scratch["gone.json"]))
        );
        Assert.EndsWith("found a folder", Sample.Faults(() => ScenarioReader.Read(scratch.Folder))[0]);
        Assert.EndsWith("found binary data", Sample.Faults(() => Sample.With("market.nodes", [0, 0, 0, 1, 2]))[0]);
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        using var scratch = new Scratch();
        using (var huge = File.Create(scratch["huge.json"]))
        {
            huge.SetLength(Limits.FileBytes + 1);
        }

        Assert.EndsWith("at most 512 MB", Sample.Faults(() => ScenarioReader.Read(scratch["huge.json"]))[0]);
        Assert.Contains(
            "depth of 32",
            Sample.Faults(() => ScenarioReader.Parse($"{{\"name\": {new string('[', 10_000)}"))[0]
        );
        Assert.EndsWith(
            "at most 1000 columns",
            Sample.Faults(() => Sample.WithNodes("id,x,y" + new string(',', 1000)))[0]
        );
        Assert.Contains(
            "at most 256 characters",
            Sample.Faults(() => Sample.WithNodes($"id,x,y\n{new string('n', 257)},1,1"))[0]
        );
    }

    [Fact]
    public void A_table_that_is_wrong_throughout_is_not_read_to_its_end()
    {
        var table = new StringBuilder("id,x,y\n").Insert(7, "n,east,north\n", 5000).ToString();

        Assert.EndsWith("stopped after 200 faults", Sample.Faults(() => Sample.WithNodes(table))[^1]);
    }
}
