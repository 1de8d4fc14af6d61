using System.Text.Json.Nodes;
using FreightMarket.Input.City.Generating;
using FreightMarket.Input.Generating;
using FreightMarket.Reports;
using FreightMarket.Reports.City;

namespace FreightMarket.ClusterTests.City;

/// <summary>Runs of a whole city on a silo.</summary>
public sealed class WholeCityTests(SharedSilo silo) : IClassFixture<SharedSilo>
{
    private static readonly string City = ScenarioWriter.Write(
        new CityGenerator
        {
            Grid = 4,
            Shops = 8,
            Suppliers = 2,
            Nodes = 8,
            Companies = 2,
            Orders = 3,
            Lanes = 4,
        }.Generate(seed: 1)
    );

    [Fact]
    public async Task TheMatricesAddUpToTheToursTripsAndLoads()
    {
        var run = await silo.Run(City);
        var (scenario, result) = run;
        var tables = new FlowTables(run);
        var marketTours = result.Market.Companies.SelectMany(company => company.Tours).ToList();
        var shops = scenario.Retail.Stops.ToDictionary(stop => stop.Id);
        var roadLegs = result.Intermodal.Shipments.Sum(shipment => shipment.Legs.Count);
        var moves = result.Truckload.Trips;

        // Counted from each section's own result. Retail's consecutive stops at one site are one call.
        (string Section, double Tours, double Trips, double? Km, double Goods)[] expected =
        [
            (
                "market",
                marketTours.Count,
                marketTours.Sum(tour => tour.Stops.Count + 1),
                result.Market.Km,
                result.Market.Quantity.Value / 2
            ),
            (
                "retail",
                result.Retail.Routes.Count,
                result.Retail.Routes.Sum(route => 1 + Calls([.. route.Stops.Select(at => shops[at.Stop].Place)])),
                result.Retail.Km,
                scenario.City.Zones.Sum(zone => zone.Consumption)
            ),
            (
                "intermodal",
                roadLegs,
                roadLegs,
                result.Intermodal.RoadKm,
                scenario.Intermodal.Orders.Sum(order => order.Pallets)
            ),
            (
                "truckload",
                moves.Sum(trip => trip.Count),
                moves.Sum(trip => trip.Count * trip.Legs.Count),
                result.Truckload.EmptyKm + result.Truckload.LoadedKm,
                scenario.Truckload.Lanes.Sum(lane => lane.Loads)
            ),
        ];
        foreach (var (section, tours, trips, km, goods) in expected)
        {
            Assert.True(goods > 0, section);
            Assert.Equal(tours, Sum(tables.StopsPerTour(), section, "tours"));
            Assert.Equal(trips, Sum(tables.Trips(), section, "loadedTrips", "emptyTrips"));
            Assert.Equal(trips, Sum(tables.TripLengths(), section, "loadedTrips", "emptyTrips"));
            Assert.Equal(km.Value, Sum(tables.Trips(), section, "vehicleKm"), 1e-6);
            Assert.Equal(goods, Sum(tables.Commodities(), section, "quantity"), 1e-6);
        }

        Assert.Equal(moves.Sum(trip => trip.Count * trip.Lanes.Count), Sum(tables.Trips(), "truckload", "loadedTrips"));
        Assert.Equal(expected.Sum(section => section.Trips), result.Totals.Trips.Value);
        Assert.Equal(
            result.Market.EmptyKm.Value + result.Retail.EmptyKm.Value + result.Truckload.EmptyKm.Value,
            result.Totals.EmptyKm.Value,
            1e-6
        );
        Assert.Equal(
            result.Totals.VehicleKm.Value,
            scenario.Travel.Roads.Links.Zip(result.Network.Links, (road, link) => road.Km * link.Trucks.Value).Sum(),
            1e-6
        );
    }

    [Fact]
    public async Task APolicyOfZeroOnlyAddsTheTotalsInsideItsCordon()
    {
        var none = await silo.Run(City, "policy.cordon=null");
        var zero = await silo.Run(
            City,
            "policy.chargePerKm=0",
            "policy.cordon.toll=0",
            """bans=[{"from":"08:00","to":"08:00","places":["downtown"]}]"""
        );

        var written = JsonNode.Parse(Json.ToFile(zero.Result with { Warnings = null }));
        RemoveCordon(written["totals"]);

        Assert.Equal(JsonNode.Parse(Json.ToFile(none.Result)).ToJsonString(), written.ToJsonString());
        Assert.True(zero.Result.Totals.Cordon is { VehicleKm: > 0, Charges: 0 });
        Assert.All(zero.Result.Warnings, warning =>
            Assert.Contains("ban", warning, StringComparison.OrdinalIgnoreCase)
        );

        static void RemoveCordon(JsonNode node)
        {
            if (node is JsonObject totals)
            {
                totals.Remove("cordon");
                totals.ToList().ForEach(part => RemoveCordon(part.Value));
            }
        }
    }

    [Fact]
    public async Task TwoSilosGiveTheBytesOfOne()
    {
        var (scenario, alone) = await silo.Run(City);
        await using var two = await TestSilos.Start(2);

        Assert.True(alone.City.Coupling.Passes.Count > 1);
        Assert.Equal(Json.ToFile(alone), Json.ToFile(await two.Run(scenario)));
    }

    [Fact]
    public async Task CompareShowsTheChangesAndRefusesWhatIsNoResult()
    {
        using var scratch = new Scratch();
        var (_, result) = await silo.Run(City);
        scratch.Write("base/result.json", Json.ToFile(result));
        scratch.Write("toll/result.json", Json.ToFile(result with { Totals = result.Totals with { Charges = 12.5 } }));

        var shown = (
            await Cli.Run("compare", scratch["base"], scratch["toll"], "--out", scratch["changes.csv"])
        ).Succeeded();
        var refused = await Cli.Run("compare", scratch.Write("city.json", "{}"), scratch["missing"]);

        Assert.Matches(@"charges paid +\| +0\.00 \| +12\.50 \| +12\.50", shown.Output);
        Assert.Contains("totals.charges,0,12.5,12.5,", File.ReadAllLines(scratch["changes.csv"]));
        Assert.Equal(2, refused.ExitCode);
        Assert.Matches("(?s)city.json.*missing", refused.Errors);
    }

    private static int Calls(string[] places) =>
        1 + places.Zip(places.Skip(1)).Count(pair => pair.First != pair.Second);

    private static double Sum(Table table, string section, params string[] columns) =>
        table
            .Rows.Where(row => section.Equals(row[0]))
            .Sum(row =>
                row.Zip(table.Columns)
                    .Where(cell => columns.Contains(cell.Second))
                    .Sum(cell => Convert.ToDouble(cell.First))
            );
}
