using System.Text.Json;
using FreightMarket.Engine;
using FreightMarket.Engine.Exchange;
using FreightMarket.Input.Exchange;
using FreightMarket.Model.Exchange;
using FreightMarket.Solvers.Exchange;
using FreightMarket.TestSupport.Exchange;

namespace FreightMarket.UnitTests.Exchange;

/// <summary>What holds for every exchange. Each run has also passed the checker.</summary>
public sealed class ExchangePropertyTests
{
    private const int Seeds = 80;

    [Fact]
    public async Task Payments_balance_nobody_loses_by_a_resale_or_a_true_bid_and_every_award_is_delivered()
    {
        var (resales, awards) = (0, 0);
        for (var seed = 0; seed < Seeds; seed++)
        {
            var scenario = new OddExchanges(seed).Draw();
            var result = (await InProcess.Run(scenario)).Exchange;

            var delivered = result
                .Routes.SelectMany(route => route.Stops)
                .Where(stop => stop.Kind == StopKind.Delivery);
            var won = result.Awards.Where(award => award.Carrier is not null).Select(award => award.Shipment);
            Assert.Empty(won.Except(delivered.Select(stop => stop.Shipment)));
            Assert.All(result.Resales, resale => Assert.Equal(0, resale.Carriers.Sum(share => share.Payment), 1e-6));
            Assert.All(result.Resales.SelectMany(resale => resale.Carriers), share =>
                Assert.True(share.Payment > share.CostChange)
            );

            // An owner is not paid for a shipment without a price, but must carry it if it can.
            var unpaid = scenario.Exchange.Shipments.Where(row => row.Price is null).Select(row => row.Owner);
            var truthful = scenario
                .Exchange.Carriers.Zip(result.Carriers)
                .Where(carrier =>
                    carrier.First.Strategy == CarrierStrategy.Truthful && !unpaid.Contains(carrier.First.Id)
                );
            Assert.All(scenario.Exchange.Rule == ExchangeRule.Market ? truthful : [], carrier =>
                Assert.True(carrier.Second.Profit >= 0, $"seed {seed}: {carrier.Second}")
            );
            (resales, awards) = (resales + result.Resales.Count, awards + won.Count());
        }

        Assert.True(resales > Seeds / 4 && awards > Seeds, $"{resales} resales and {awards} awards");
    }

    [Fact]
    public async Task Removing_the_shipments_that_are_released_after_some_time_changes_nothing_before_it()
    {
        for (var seed = 0; seed < Seeds / 2; seed++)
        {
            var whole = new OddExchanges(seed).Draw();
            var time = 400 + (10 * (seed % 25));
            ExchangeShipment[] early = [.. whole.Exchange.Shipments.Where(shipment => shipment.Released <= time)];

            var cut = await InProcess.Run(whole with { Exchange = whole.Exchange with { Shipments = early } });

            Assert.Equal(Until(time, (await InProcess.Run(whole)).Exchange), Until(time, cut.Exchange));
        }
    }

    [Fact]
    public async Task Hindsight_passes_the_check_and_is_never_dearer_than_the_day()
    {
        for (var seed = 0; seed < Seeds / 4; seed++)
        {
            var drawn = new OddExchanges(seed).Draw();
            ExchangeShipment[] priced =
            [
                .. drawn.Exchange.Shipments.Select(row => row with { Price = row.Price ?? 100 }),
            ];
            var section = drawn.Exchange with { Shipments = priced, Yardstick = true, Effort = 0.1 };

            var day = (await InProcess.Run(drawn with { Exchange = section })).Exchange;
            var planned = await InProcess.Run(drawn with { Exchange = section with { Rule = ExchangeRule.Hindsight } });

            Assert.Equal(Math.Min(day.TotalCost, planned.Exchange.TotalCost), day.HindsightCost);
        }
    }

    [Fact]
    public async Task Asking_only_the_carriers_whose_bids_can_count_changes_no_result()
    {
        var plain = new ExchangeGenerator
        {
            Carriers = 60,
            Shipments = 80,
            SideKm = 150,
        }.Generate(1);
        IEnumerable<Scenario> scenarios =
        [
            plain with
            {
                Exchange = plain.Exchange with { Effort = 0.05 },
            },
            .. Enumerable.Range(0, Seeds / 8).Select(seed => new OddExchanges(seed).Draw(carriers: 40, shipments: 40)),
        ];
        foreach (var scenario in scenarios)
        {
            Assert.Equal(await Played(scenario, withFloors: false), await Played(scenario, withFloors: true));
        }
    }

    /// <summary>The awards and resales up to a time, and the drives that begin before it.</summary>
    private static string[] Until(double time, ExchangeResult result) =>
        [
            .. result.Awards.Where(award => award.Time <= time).Select(award => JsonSerializer.Serialize(award)),
            .. result.Resales.Where(resale => resale.Time <= time).Select(resale => JsonSerializer.Serialize(resale)),
            .. result
                .Routes.SelectMany(route =>
                    route
                        .Stops.Select(stop => $"{stop.Kind} {stop.Shipment} {stop.Arrival} {stop.Start}")
                        .Append("home")
                        .Zip(route.Stops.Select(stop => stop.Departure).Prepend(route.Departure))
                        .Where(leg => leg.Second < time && (leg.First != "home" || route.Return > leg.Second))
                        .Select(leg => $"{route.Fleet} leaves at {leg.Second} for {leg.First}")
                )
                .Order(),
        ];

    private static async Task<string> Played(Scenario scenario, bool withFloors)
    {
        using var pool = new SolverPool(threads: 1);
        var (host, layout) = (new LocalHost(pool), new ExchangeLayout(scenario, Geography.Of(scenario)));
        for (var bidder = 0; bidder < layout.Input.Bidders.Length; bidder++)
        {
            await host.Start(BidderActor.Kind, $"{bidder}", layout.Slice(bidder) with { PostsFloor = withFloors });
        }

        return JsonSerializer.Serialize(
            await host.Coordinate(ExchangeCoordinator.Kind, layout.Input),
            Model.Json.Compact
        );
    }
}
