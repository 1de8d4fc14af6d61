using FreightMarket.Checking;
using FreightMarket.Checking.City;
using FreightMarket.Input;
using FreightMarket.Model.City;
using FreightMarket.Model.Market;
using FreightMarket.Reports;
using FreightMarket.Reports.City;
using FreightMarket.Roads.City;

namespace FreightMarket.UnitTests.City;

/// <summary>A run's totals over its sections.</summary>
public sealed class TotalsTests
{
    // One tour along a line: 1 km empty, 2 + 4 + 3 km loaded, and 10 km home empty. It enters the cordon once,
    // and 5 km loaded and 5 empty count as inside.
    private const string Line = """
        {
          "travel": { "metric": "euclidean", "speedKmh": 60 },
          "policy": { "chargePerKm": 0.1, "cordon": { "toll": 3, "places": ["c", "d"] } },
          "city": {
            "emissions": { "kgPerKm": 9, "sections": [{ "id": "market", "kgPerKm": 1, "emptyKgPerKm": 0.5 }] },
            "zones": [{ "id": "west", "x": 0, "y": 0 }, { "id": "east", "x": 10, "y": 0 }]
          },
          "market": {
            "benefitPerUnit": 10, "costPerHour": 30, "capacity": 10, "maxTourMinutes": 60,
            "companies": [{ "id": "acme", "x": 0, "y": 0, "vehicles": 1 }],
            "nodes": [
              { "id": "a", "x": 1, "y": 0, "production": 6 }, { "id": "b", "x": 3, "y": 0, "production": 2 },
              { "id": "c", "x": 7, "y": 0, "attraction": 4 }, { "id": "d", "x": 10, "y": 0, "attraction": 4 }
            ]
          }
        }
        """;

    [Fact]
    public void TotalsAreThoseWorkedOnPaper()
    {
        var totals = Run().Result.Totals;

        Assert.Equal(
            [15, 5, 20, 11, 0.55, 20, 1, 5, 2, 14.5, 7.5, 3, 10, 1, 7.5],
            totals.Figures("totals").Select(figure => Math.Round(figure.Value.Value, 9))
        );
        Assert.Equal(totals.Figures(""), totals.Market.Figures(""));
    }

    [Fact]
    public void TablesAreThoseWorkedOnPaper()
    {
        var tables = new FlowTables(Run());

        Assert.Equal(
            ["market east east 1 0 3", "market east west 0 1 10", "market west east 1 0 4", "market west west 1 1 3"],
            Lines(tables.Trips())
        );
        Assert.Equal(["market west east  road 8 units"], Lines(tables.Commodities()));
        Assert.Equal(["market 4 1"], Lines(tables.StopsPerTour()));
        Assert.Equal(
            ["market 1 1.5 0 1", "market 2 3 1 0", "market 3 5 2 0", "market 10 15 0 1"],
            Lines(tables.TripLengths()).Where(line => !line.EndsWith(" 0 0"))
        );
    }

    [Fact]
    public void WithoutZonesEachSiteIsOneAndDeliveriesDrawOnTheWholeLoad()
    {
        var run = Run("city=null");

        Assert.Equal(
            [
                "market a c  road 3 units",
                "market a d  road 3 units",
                "market b c  road 1 units",
                "market b d  road 1 units",
            ],
            Lines(new FlowTables(run).Commodities())
        );
        Assert.Null(run.Result.Totals.Co2Kg);
    }

    [Fact]
    public void WithoutKmDistanceFiguresAreNull()
    {
        string[] sites = ["acme", "a", "b", "c", "d"];
        var legs = from start in sites from end in sites select $$"""{"from":"{{start}}","to":"{{end}}","minutes":4}""";
        var run = Run(
            "city=null",
            "policy=null",
            $$"""travel={"metric":"matrix","legs":[{{string.Join(',', legs)}}]}"""
        );

        Assert.True(
            run.Result.Totals is { VehicleKm: null, EmptyKm: null, EmptyShare: null, DrivingMinutes: 20, Cost: 10 }
        );
        Assert.Equal(
            ["od-trips", "od-commodity", "stops-per-tour"],
            new CityReport().Files(run).Select(table => table.Name)
        );
    }

    [Fact]
    public void CheckRefusesForgedTotalsButNotAbsentOnes()
    {
        var (scenario, result) = Run();
        var totals = result.Totals;
        Totals[] forged =
        [
            totals with
            {
                VehicleKm = 19,
            },
            totals with
            {
                EmptyShare = 0.549,
            },
            totals with
            {
                Cost = 10,
            },
            totals with
            {
                Co2Kg = double.NaN,
            },
            totals with
            {
                Market = totals.Market with { Trips = 4 },
            },
            totals with
            {
                Retail = totals.Market,
            },
        ];

        Assert.Empty(Checker.Check(scenario, result).Violations);
        Assert.Empty(Checker.Check(scenario, result with { Totals = null }).Violations);
        Assert.All(forged, wrong =>
            Assert.Equal(
                ["totals"],
                Checker
                    .Check(scenario, result with { Totals = wrong })
                    .Violations.Select(violation => violation.Rule)
                    .Distinct()
            )
        );
    }

    [Theory]
    [InlineData(20, true)]
    [InlineData(21, false)]
    public void TotalsMustAgreeWithTheSectionsOwnDistance(double km, bool passes)
    {
        var (scenario, result) = Run();
        var verdict = new Verdict();

        TotalsCheck.Check(
            scenario,
            Geography.Of(scenario),
            result with
            {
                Market = result.Market with { Km = km },
            },
            verdict
        );

        Assert.Equal(passes, verdict.Passed);
    }

    [Fact]
    public void AComparisonShowsWhatChangedAndNothingElse()
    {
        var free = Run("policy.chargePerKm=0", "policy.cordon.toll=0").Result;
        var charged = Run().Result;
        var changes = new Comparison(free, charged with { Seed = 2 }).Summaries().First();

        Assert.Equal(
            [
                "total cost 10 15 5 50",
                "charges paid 0 5 5 ",
                "total cost inside the cordon 5 7.5 2.5 50",
                "charges paid inside the cordon 0 3 3 ",
            ],
            Lines(changes.Table)
        );
        Assert.Contains(changes.Sentences, sentence => sentence.Contains("seeds differ"));
        Assert.StartsWith("Nothing changed", Assert.Single(new Comparison(free, free).Summaries()).Sentences[0]);
    }

    private static FinishedRun Run(params string[] overrides)
    {
        var scenario = ScenarioReader.Parse(Line, overrides).Scenario;
        var tour = new MarketTour
        {
            Minutes = 20,
            Stops = [new("a", 6, 0), new("b", 2, 0), new("c", 0, 4), new("d", 0, 4)],
        };
        var result = new RunResult
        {
            Market = new MarketResult
            {
                TotalProfit = 145,
                Price = 10,
                Companies =
                [
                    new()
                    {
                        Id = "acme",
                        Profit = 145,
                        Tours = [tour],
                    },
                ],
            },
        };
        return new FinishedRun(
            scenario,
            result with
            {
                Totals = new RunTotals(scenario, Geography.Of(scenario), result).Sum(),
            }
        );
    }

    private static IEnumerable<string> Lines(Table table) =>
        table.Rows.Select(row => string.Join(' ', row.Select(Cells.Exact)));
}
