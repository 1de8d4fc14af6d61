using FreightMarket.GrainInterfaces;
using FreightMarket.Input.Exchange;
using FreightMarket.Input.Intermodal;
using FreightMarket.Input.Market;
using FreightMarket.Model.Exchange;

namespace FreightMarket.ClusterTests.Platform;

/// <summary>Real rounds give the same bytes when actors and coordinators are lost again and again.</summary>
public sealed class ReplayTests(SharedSilo calm) : IClassFixture<SharedSilo>
{
    [Theory]
    [InlineData("market")]
    [InlineData("booking")]
    [InlineData("exchange")]
    public async Task Grains_that_are_lost_between_checkpoints_change_no_byte(string section)
    {
        var scenario =
            section == "market" ? new MarketGenerator { Nodes = 24, Companies = 3 }.Generate(2)
            : section == "exchange" ? Exchange()
            : new IntermodalGenerator
            {
                Orders = 12,
                Forwarders = 3,
                Vehicles = 2,
            }.Generate(2);
        var losses = new Losses();
        await using var silos = await TestSilos.Start(
            configure: silo => silo.AddIncomingGrainCallFilter(losses),
            checkpointPeriod: TimeSpan.FromMilliseconds(20)
        );

        var result = await silos.Run(scenario);

        Assert.Equal(Json.ToFile(await calm.Run(scenario)), Json.ToFile(result));
        Assert.InRange(losses.Count, 4, Losses.Most);
    }

    /// <summary>So many carriers post floors and meet in groups, and one of them has a memory.</summary>
    private static Scenario Exchange()
    {
        var scenario = new ExchangeGenerator
        {
            Carriers = 26,
            Shipments = 40,
            ContractShare = 0.3,
        }.Generate(2);
        var carriers = scenario.Exchange.Carriers;
        ExchangeCarrier[] mixed = [carriers[0] with { Strategy = CarrierStrategy.LookAhead }, .. carriers.Skip(1)];
        return scenario with { Exchange = scenario.Exchange with { Carriers = mixed, Effort = 0.2 } };
    }

    /// <summary>Ends the activation that has just answered, after every few calls.</summary>
    private sealed class Losses : IIncomingGrainCallFilter
    {
        public const int Most = 10;

        private const int CallsBetween = 17;

        private int _calls;

        public int Count => Math.Min(_calls / CallsBetween, Most);

        public async Task Invoke(IIncomingGrainCallContext context)
        {
            await context.Invoke();
            if (context.Grain is not (IActorGrain or IEpochCoordinator))
            {
                return;
            }

            var call = Interlocked.Increment(ref _calls);
            if (call % CallsBetween == 0 && call <= Most * CallsBetween)
            {
                context.TargetContext.Deactivate(new(DeactivationReasonCode.ApplicationRequested, "lost"));
            }
        }
    }
}
