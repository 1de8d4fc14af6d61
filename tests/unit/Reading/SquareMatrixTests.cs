using System.Text;
using FreightMarket.Input;

namespace FreightMarket.UnitTests.Reading;

/// <summary>Travel times as a square matrix, whose rows are the places where drives start.</summary>
public sealed class SquareMatrixTests
{
    private const string Scenario = """
        {
          "travel": { "metric": "matrix", "legs": "minutes.csv" },
          "retail": {
            "carriers": [{ "id": "hub", "vehicles": 1, "capacity": 9 }],
            "stops": [{ "id": "a", "owner": "hub", "quantity": 1 }, { "id": "7", "owner": "hub", "quantity": 1 }]
          }
        }
        """;

    private const string Minutes = ",hub,a,7\nhub,0,1.5,2\na,3,0,4\n7,5,6,0\n";

    private static readonly string[] Drives = ["7>a 6", "7>hub 5", "a>7 4", "a>hub 3", "hub>7 2", "hub>a 1.5"];

    [Theory]
    [InlineData(Minutes)]
    [InlineData("Minutes by truck\n\nfrom/to;hub;a;7;\r\nhub;-;1,5;2;\r\na;3;-;4;\r\n7;5;6;-;\r\n")]
    [InlineData("from\thub\ta\t7\n7\t5\t6\t\nhub\t\t1.5\t2\na\t3\t\t4\n")]
    [InlineData("\"hub\",\"a\",\"7\"\n\"hub\",0,1.5,2\n\"a\",3,0,4\n\"7\",5,6,0\n")]
    [InlineData("     hub  a    7\nhub  0    1.5  2\na    3    0    4\n7    5    6    0\n")]
    public void Each_form_gives_the_same_legs(string table)
    {
        var loaded = Read(Encoding.UTF8.GetBytes(table));

        Assert.Equal(Drives, Listed(loaded));
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void A_second_sheet_gives_the_km_in_any_order()
    {
        var book = TableFormTests.Book(
            (
                "Km",
                [
                    [null, 7, "a", "hub"],
                    ["a", 40, 0, 30],
                    [7, 0, 60, 50],
                    ["hub", 20, 15, 0],
                ]
            ),
            (
                "Minutes",
                [
                    [null, "hub", "a", 7],
                    ["hub", 0, 1.5, 2],
                    ["a", 3, 0, 4],
                    [7, 5, 6, 0],
                ]
            )
        );

        var loaded = Read(book, "travel.legsKm=minutes.csv");

        Assert.Equal(Drives, Listed(loaded));
        Assert.All(loaded.Scenario.Travel.Legs, leg => Assert.Equal(10 * leg.Minutes, leg.Km));
    }

    [Fact]
    public void A_matrix_may_have_as_many_places_as_the_command_matrix_writes()
    {
        string[] places =
        [
            "hub",
            "a",
            "7",
            .. Enumerable.Range(0, Limits.MatrixPlaces - 3).Select(place => $"p{place}"),
        ];
        var rows = places.Select(place => $"{place},1,2,3");

        var loaded = Read(Encoding.UTF8.GetBytes($",{string.Join(',', places)}\n{string.Join('\n', rows)}"));

        Assert.Equal((3 * places.Length) - 3, loaded.Scenario.Travel.Legs.Count);
    }

    [Theory]
    [InlineData(",hub,a,7\nhub,0,1,2\na,3,0,4\n", "row 1: expected a square matrix, but '7' has no row")]
    [InlineData(Minutes + "b,1,2,3\n", "row 5: expected a square matrix, but 'b' has no column")]
    [InlineData(Minutes + "a,1,2,3\n", "row 5: expected a square matrix, but 'a' has a row already")]
    [InlineData(",hub,a,a\nhub,0,1,2\n", "row 1: expected an id of its own for each column, found 'a'")]
    [InlineData(",hub,a,7\nhub,0,1,5,2\na,3,0,4\n7,5,6,0\n", "row 2: expected an id and 3 values, found more")]
    [InlineData(",hub,a,7\nhub,0,far,2\na,3,0,4\n7,5,6,0\n", "row 2, column 'a', field minutes: expected a number")]
    [InlineData(",hub,a,7\nhub,0,,2\na,3,0,4\n7,5,6,0\n", "expected a leg from 'hub' to 'a'")]
    [InlineData("0,5,7\n5,0,3\n7,3,0\n", "or a square matrix with the ids of its places in the first row and column")]
    public void A_broken_matrix_is_refused_with_its_cause(string table, string message) =>
        Assert.Contains(message, Assert.Single(Sample.Faults(() => Read(Encoding.UTF8.GetBytes(table)))));

    private static LoadedScenario Read(byte[] table, params string[] overrides)
    {
        using var scratch = new Scratch();
        scratch.Write("minutes.csv", table);
        return ScenarioReader.Read(scratch.Write("scenario.json", Scenario), overrides);
    }

    private static IEnumerable<string> Listed(LoadedScenario loaded) =>
        loaded.Scenario.Travel.Legs.Select(leg => $"{leg.From}>{leg.To} {leg.Minutes}").Order(StringComparer.Ordinal);
}
