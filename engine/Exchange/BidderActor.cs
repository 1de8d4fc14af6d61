using System.Diagnostics;
using FreightMarket.Solvers.Exchange;

namespace FreightMarket.Engine.Exchange;

/// <summary>
/// A carrier of the exchange, with its own vehicles, plan and costs. Under the rules central and hindsight, one such
/// actor has all vehicles and owns every shipment.
/// </summary>
internal sealed class BidderActor(CarrierSlice slice) : IActor<CarrierState>
{
    public const string KindName = "exchange-carrier";

    public static readonly ActorKind<CarrierSlice, CarrierState> Kind = new(KindName, slice => new BidderActor(slice));

    private readonly CarrierPlanner _planner = new(slice);

    private CarrierResale Resale => field ??= new(_planner);

    public ActorStep<CarrierState> StepFor(IActorCall request, Turn turn, CarrierState? state) =>
        request switch
        {
            OpenDayCall call => new(Label: null, _ => _planner.OpenDay(state, call)),
            ContractCall call => new("exchange.plan", stop => _planner.Take(state!, call, stop)),
            ShipmentCall call => new(_planner.BidsQuickly(state!, call) ? null : "exchange.bid", stop =>
                _planner.Bid(state!, call, stop)
            ),
            AwardCall call => new("exchange.plan", stop => _planner.Take(state!, call, stop)),
            PoolCall call => new(Label: null, _ => (state, Resale.Pool(state!, call))),
            BundleCall call => new("exchange.bid", _ => (state, Resale.Bid(state!, call))),
            ResaleCall call => new("exchange.plan", _ => Resale.Take(state!, call)),
            CloseDayCall => new(Label: null, _ => (state, CarrierPlanner.CloseDay(state!))),
            _ => throw new UnreachableException(),
        };
}
