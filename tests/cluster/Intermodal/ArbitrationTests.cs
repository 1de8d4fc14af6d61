using System.Collections.Concurrent;
using FreightMarket.Engine;
using FreightMarket.Engine.Booking;
using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Input;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.TestSupport.Intermodal;

namespace FreightMarket.ClusterTests.Intermodal;

/// <summary>
/// Fifty forwarders want the last five slots. The further an order's goal lies past the terminal, the less it loses by
/// road.
/// </summary>
public sealed class ArbitrationTests
{
    private static readonly Scenario Crowd = Build();

    [Fact]
    public async Task Repeated_messages_and_a_silo_killed_between_grant_and_confirmation_change_nothing()
    {
        await using var calm = await TestSilos.Start();
        var expected = await calm.Run(Crowd);
        var saboteur = new Saboteur();
        await using var silos = await TestSilos.Start(2, silo => silo.AddIncomingGrainCallFilter(saboteur));
        var run = await silos.Submit(Crowd);
        var context = silos.ContextOf((await run.Status(0)).Job);
        var train = new LedgerAddress(IsFleet: false, "t").Actor;

        await saboteur.Stalled.Task;
        Assert.Equal(5, (await context.StateOf<Holds>(train)).Unconfirmed.Count);
        await silos.KillSiloOf(context.Grain<IActorGrain>(train));
        saboteur.Released.SetResult();
        var result = await silos.Result(run);

        Assert.Equal(Json.ToFile(expected), Json.ToFile(result));
        Assert.Equal(
            ["o0", "o1", "o2", "o3", "o4"],
            result.Intermodal.Shipments.Where(shipment => shipment.Train is not null).Select(shipment => shipment.Order)
        );
        Assert.Equal(
            (50, 45),
            (result.Intermodal.Rounds[0].Conflicts.Single().Asked, result.Intermodal.Rounds[0].Refused)
        );

        // What the ledgers held when booking ended is just what the result uses.
        Holds[] holds = [.. saboteur.LastRead.Values];
        Assert.DoesNotContain(holds, ledger => ledger.Unconfirmed.Count > 0);
        Assert.Equal(
            5 + result.Intermodal.Shipments.Sum(shipment => shipment.Legs.Count),
            holds.SelectMany(ledger => ledger.Confirmed).SelectMany(ask => ask.Needs).Sum(need => need.Count)
        );
    }

    [Fact]
    public async Task No_hold_outlives_a_cancelled_run()
    {
        var saboteur = new Saboteur();
        await using var silos = await TestSilos.Start(1, silo => silo.AddIncomingGrainCallFilter(saboteur));
        var run = await silos.Submit(Crowd);
        await saboteur.Stalled.Task;
        var context = silos.ContextOf((await run.Status(0)).Job);
        async Task<int> Held() =>
            (await LedgerAddress.All(Crowd).Select(pair => context.StateOf<Holds>(pair.Ledger.Actor)).InOrder())
                .OfType<Holds>()
                .Sum(holds => holds.Confirmed.Count + holds.Unconfirmed.Count);
        Assert.NotEqual(0, await Held());

        await run.Cancel();
        saboteur.Released.SetResult();

        Assert.Equal(JobState.Cancelled, (await silos.End(run)).State);
        await Eventually.True(async () => await Held() == 0, "every hold is given back");
    }

    private static Scenario Build()
    {
        var scenario = ScenarioReader
            .Parse(OneTrain.Scenario, "fleets.trucks.count=99", "intermodal.trains.t.slots20=5")
            .Scenario;
        Order[] orders =
        [
            .. Enumerable
                .Range(0, 50)
                .Select(index =>
                    scenario.Intermodal.Orders[0] with
                    {
                        Id = $"o{index}",
                        Forwarder = $"F{49 - index:00}",
                        Destination = $"B{index}",
                    }
                ),
        ];
        return scenario with
        {
            Places =
            [
                .. scenario.Places,
                .. orders.Select(
                    (order, index) =>
                        new Place
                        {
                            Id = order.Destination,
                            X = 190,
                            Y = index,
                        }
                ),
            ],
            Intermodal = scenario.Intermodal with { Orders = orders },
        };
    }

    /// <summary>
    /// Delivers every bid, grant and confirmation twice, and turns confirmations away until it is released.
    /// </summary>
    private sealed class Saboteur : IIncomingGrainCallFilter
    {
        public TaskCompletionSource Stalled { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Released { get; } = new();

        public ConcurrentDictionary<GrainId, Holds> LastRead { get; } = new();

        public async Task Invoke(IIncomingGrainCallContext context)
        {
            var request = context.MethodName == nameof(IActorGrain.Take) ? context.Request.GetArgument(1) : null;
            if (request is ConfirmCall && !Released.Task.IsCompleted)
            {
                Stalled.TrySetResult();
                throw new OrleansException("the message is lost");
            }

            if (request is BookingCall or GrantCall or ConfirmCall)
            {
                await context.Invoke();
            }

            await context.Invoke();
            if (context.Result is Reply<object> { Value: Holds holds })
            {
                LastRead[context.TargetId] = holds;
            }
        }
    }
}
