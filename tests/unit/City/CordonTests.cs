using FreightMarket.Input;
using FreightMarket.Model.Market;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.UnitTests.City;

/// <summary>A cordon of 5 km around the centre. West and east lie 10 km from it, and a km takes a minute.</summary>
public sealed class CordonTests
{
    private const string Town = """
        { "travel": { "metric": "euclidean", "speedKmh": 60, "legs": [
            { "from": "west", "to": "east", "minutes": 30, "km": 30 },
            { "from": "west", "to": "centre", "minutes": 12, "km": 12 },
            { "from": "centre", "to": "west", "minutes": 12, "km": 12 }] },
          "places": [{ "id": "centre", "x": 0, "y": 0, "lon": 0, "lat": 0 },
            { "id": "west", "x": -10, "y": 0, "lon": -0.089932036, "lat": 0 },
            { "id": "east", "x": 10, "y": 0, "lon": 0.089932036, "lat": 0 }],
          "policy": { "classes": ["light"],
            "cordon": { "centre": "centre", "radiusKm": 5, "chargePerKm": 2, "toll": 7, "closedTo": ["heavy"] } },
          "market": { "benefitPerUnit": 9, "costPerHour": 60, "capacity": 1, "maxTourMinutes": 99,
            "companies": [{ "id": "A", "place": "west", "vehicles": 1, "class": "heavy" },
              { "id": "B", "place": "west", "vehicles": 1, "class": "light" }],
            "nodes": [{ "id": "mill", "place": "centre", "production": 1 }] } }
        """;

    /// <summary>Two tangents of 5 × √3, and a sixth of the circle.</summary>
    private const double Around = 22.5565;

    [Theory]
    [InlineData("euclidean", "light", "east", 20, 10, 20)]
    [InlineData("euclidean", "light", "centre", 10, 5, 17)]
    [InlineData("euclidean", null, "centre", 10, 5, 0)]
    [InlineData("euclidean", "heavy", "east", Around, 0, 0)]
    [InlineData("manhattan", "heavy", "east", Around, 0, 0)]
    [InlineData("greatCircle", "light", "east", 20, 10, 20)]
    [InlineData("greatCircle", "heavy", "east", Around, 0, 0)]
    [InlineData("matrix", "light", "centre", 12, 6, 19)]
    [InlineData("matrix", "light", "east", 30, 0, 0)]
    [InlineData("matrix", "heavy", "east", 30, 0, 0)]
    [InlineData("matrix", "heavy", "centre", Drive.Unreachable, 0, 0)]
    [InlineData("euclidean", "heavy", "centre", Drive.Unreachable, 0, 0)]
    public void A_drive_from_the_west_has_the_km_and_the_charge_of_its_class(
        string metric,
        string? vehicleClass,
        string to,
        double km,
        double kmInside,
        double charge
    )
    {
        var geography = Geography.Of(ScenarioReader.Parse(Town, $"travel.metric={metric}").Scenario).For(vehicleClass);
        Site[] ends = [geography.Place("west"), geography.Place(to)];

        var drive = geography.Between(ends[0], ends[1]);

        Assert.Equal(km, drive.Km, 1e-3);
        Assert.Equal(charge, drive.Charge, 1e-3);
        Assert.Equal(drive, geography.Slice(ends).Between(0, 1));
        Assert.Equal(kmInside, geography.KmInCordon(ends[0], ends[1]), 1e-3);
    }

    [Fact]
    public void The_share_inside_is_that_of_points_along_the_line()
    {
        var rng = new Rng(1, "lines");
        for (var line = 0; line < 200; line++)
        {
            var from = new Point(rng.Uniform(-9, 9), rng.Uniform(-9, 9));
            var to = new Point(rng.Uniform(-9, 9), rng.Uniform(-9, 9));
            var inside = Enumerable
                .Range(0, 1_000)
                .Select(step => (step + 0.5) / 1_000)
                .Count(part => double.Hypot(double.Lerp(from.X, to.X, part), double.Lerp(from.Y, to.Y, part)) <= 5);

            var geometry = new CordonGeometry(5, from.StraightTo(to), from.StraightTo(default), to.StraightTo(default));

            Assert.Equal(inside / 1_000.0, geometry.ShareInside(), 0.002);
        }
    }

    [Theory]
    [InlineData("no vehicle has the class 'haevy'; did you mean 'heavy'?", """policy.cordon.closedTo=["haevy"]""")]
    [InlineData("no vehicle has the class 'van'", """policy.classes=["van"]""")]
    [InlineData("no vehicle has the class 'van'", """bans=[{"from":1,"to":2,"places":["west"],"classes":["van"]}]""")]
    [InlineData("a matrix does not say which way a leg goes", "travel.metric=matrix")]
    [InlineData("listed places have no boundary", """policy.cordon.places=["east"]""")]
    [InlineData("it is based in a cordon that is closed to it", "market.companies.A.place=centre")]
    [InlineData("the CO2 of all vehicles is unknown", "market.companies.A.kgPerKm=1")]
    public void What_a_policy_cannot_do_is_warned_of(string warning, string change) =>
        Assert.Contains(ScenarioReader.Parse(Town, change).Warnings, fault => $"{fault}".Contains(warning));

    [Fact]
    public void A_charge_inside_needs_distances() =>
        Assert.Contains(
            "chargePerKm: expected km in travel.legs",
            Assert
                .Throws<InputException>(() =>
                    ScenarioReader.Parse(Town, "travel.metric=matrix", "travel.legs.*.km=null")
                )
                .Message
        );

    [Fact]
    public async Task Firms_of_mixed_classes_keep_every_rule()
    {
        for (var seed = 0; seed < 30; seed++)
        {
            var rng = new Rng(seed, "classes");
            var scenario = OddMarkets.Unequal(seed, nodes: 9, hasSlope: seed % 2 == 0);
            Company Classed(Company company) => company with { Class = rng.Pick(["heavy", "light", null]) };
            scenario = scenario with
            {
                Places =
                [
                    new Place
                    {
                        Id = "centre",
                        X = 6,
                        Y = 6,
                    },
                ],
                Policy = new Policy
                {
                    Classes = ["light"],
                    Cordon = new Cordon
                    {
                        Centre = "centre",
                        RadiusKm = 3,
                        Toll = 2,
                        ChargePerKm = 1,
                        ClosedTo = ["heavy"],
                    },
                },
                Market = scenario.Market with { Companies = [.. scenario.Market.Companies.Select(Classed)] },
            };

            var result = await InProcess.Run(scenario);

            Assert.True(result.Market.Equilibrium, $"seed {seed}");
        }
    }
}
