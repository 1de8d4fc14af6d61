using FreightMarket.Input.City.Generating;
using FreightMarket.Input.Intermodal;
using FreightMarket.Model.Intermodal;
using FreightMarket.TestSupport.Intermodal;

namespace FreightMarket.ClusterTests.Intermodal;

public sealed class IntermodalTests(SharedSilo silo) : IClassFixture<SharedSilo>
{
    [Theory]
    [InlineData("intermodal-8", "mip", 26291.53, 0)]
    [InlineData("intermodal-8", "aco", 26291.53, 0)]
    [InlineData("intermodal-40", "mip", 50856.86, 0)]
    [InlineData("intermodal-40", "aco", 50856.86, 0.005)]
    [InlineData("intermodal-40-forwarders", "aco", 50856.86, 0.01)]
    public async Task A_reference_scenario_gets_its_optimum(string name, string method, double optimum, double allowed)
    {
        LongTests.Require();
        var plan = (await silo.RunShared(name, $"intermodal.method={method}")).Intermodal;

        Assert.InRange(plan.TotalCost, optimum - 0.01, (optimum * (1 + allowed)) + 0.01);
        Assert.InRange(plan.LowerBound.Value, method == "mip" ? optimum - 0.01 : 0, optimum + 0.01);
    }

    [Fact]
    public async Task The_ants_plan_and_bound_enclose_the_exact_optimum_and_rivals_do_no_better()
    {
        for (var seed = 0; seed < 10; seed++)
        {
            var generator = new IntermodalGenerator
            {
                Orders = 3 + (seed % 4),
                Vehicles = 1 + (seed % 3),
                Carriers = 1 + (seed % 2),
            };

            var ants = (await silo.Run(generator.Generate(seed))).Intermodal;
            var exact = (await silo.Run(generator.Generate(seed), "intermodal.method=mip")).Intermodal;
            var rivals = (
                await silo.Run(
                    (generator with { Forwarders = 3 }).Generate(seed),
                    $"intermodal.method={(seed % 3 == 0 ? "mip" : "aco")}"
                )
            ).Intermodal;

            Assert.InRange(
                exact.TotalCost,
                ants.LowerBound.Value - 0.01,
                Math.Min(ants.TotalCost, rivals.TotalCost) + 0.01
            );
            Assert.InRange(ants.TotalCost, 0, exact.TotalCost * 1.005);
        }
    }

    [Theory]
    [InlineData(70, null)]
    [InlineData(270, null, "intermodal.orders.o.pallets=20")]
    [InlineData(200, null, "intermodal.orders.o.ready=46")]
    [InlineData(990, UnservedReason.NoTrainInTime, "intermodal.orders.o.deadline=170")]
    [InlineData(990, UnservedReason.ServiceLevel, "intermodal.orders.o.serviceLevel=2")]
    [InlineData(990, UnservedReason.NoSlot, "intermodal.orders.o.deadline=180", "intermodal.trains.t.slots20=0")]
    [InlineData(990, UnservedReason.NoVehicle, "fleets.trucks.count=0")]
    [InlineData(10, UnservedReason.Cost, "intermodal.unservedPenalty=1")]
    public async Task An_order_takes_the_cheapest_ways_or_says_why_it_cannot_go(
        double cost,
        string? reason,
        params string[] overrides
    )
    {
        foreach (var method in new[] { "aco", "mip" })
        {
            var plan = (await silo.Run(OneTrain.Scenario, [.. overrides, $"intermodal.method={method}"]))
                .Result
                .Intermodal;

            Assert.Equal((cost, reason), (Math.Round(plan.TotalCost, 6), plan.Unserved.SingleOrDefault()?.Reason));
        }
    }

    // The one tractor can pull a box or a truckload at that hour. Without it, the box loses its penalty of 990 less
    // its cost of 200, and the load loses its penalty less its cost of 20.
    [Theory]
    [InlineData(500, true)]
    [InlineData(5_000, false)]
    public async Task A_tractor_goes_to_the_section_that_loses_more_without_it(double penalty, bool boxGoes)
    {
        var (_, result) = await silo.Run(
            OneTrain.Scenario,
            """
            fleets=[{ "id": "tractors", "carrier": "K", "type": "tractor", "count": 1, "costPerUse": 0,
                      "costPerKm": 1, "place": "A" },
                    { "id": "cars", "carrier": "K", "type": "flatcar20", "count": 1, "costPerUse": 0, "costPerKm": 0 }]
            """,
            "intermodal.trains=[]",
            $$"""
            truckload={ "dayStart": 450, "dayEnd": 550, "loadMinutes": 0, "unloadMinutes": 0, "maxLoadsPerTrip": 1,
                        "unservedPenalty": {{penalty}},
                        "lanes": [{ "id": "l", "origin": "A", "destination": "S", "loads": 1 }] }
            """
        );

        Assert.Equal((boxGoes, !boxGoes), (result.Intermodal.Shipments.Count == 1, result.Truckload.Trips.Count == 1));
        Assert.Equal("tractors", Assert.Single(result.Intermodal.Rounds[0].Conflicts).Resource);
        Assert.Equal(
            boxGoes ? "no-truck" : UnservedReason.NoVehicle,
            boxGoes ? result.Truckload.Unserved[0].Reason : result.Intermodal.Unserved[0].Reason
        );
    }

    [Fact]
    public async Task Crowded_fleets_are_shared_by_both_sections_without_overbooking()
    {
        for (var seed = 0; seed < 4; seed++)
        {
            var city = new CityGenerator
            {
                Grid = 3,
                Shops = 2,
                Suppliers = 1,
                Nodes = 2,
                Companies = 1,
                Orders = 8,
                Lanes = 8,
            }.Generate(seed);

            var result = await silo.Run(city, "fleets.*.count=2", "city.coupling=null", "intermodal.effort=0.2");

            Assert.Contains(result.Intermodal.Rounds, round => round.Conflicts.Count > 0);
            Assert.Equal(0, result.Intermodal.Rounds[^1].Refused);
        }
    }
}
