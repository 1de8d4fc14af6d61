using FreightMarket.Engine;
using FreightMarket.Engine.Booking;
using FreightMarket.Engine.Exchange;
using FreightMarket.Engine.Intermodal;
using FreightMarket.Engine.Market;
using FreightMarket.Engine.Retail;
using FreightMarket.Engine.Truckload;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Booking;
using FreightMarket.Solvers.Exchange;
using FreightMarket.Solvers.Intermodal;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Retail;
using FreightMarket.Solvers.Truckload;

namespace FreightMarket.Grains;

// Each kind of actor and coordinator in the engine has a grain class here. The grain types are part of stored state.

[GrainType(FirmActor.KindName)]
internal sealed class CompanyGrain(SiloServices silo) : ActorGrain<FirmSlice, FirmState>(silo, FirmActor.Kind);

[GrainType(MarketDays.KindName)]
internal sealed class MarketGrain(SiloServices silo)
    : CoordinatorGrain<MarketInput, DaysState, MarketEntry, MarketOutcome>(silo, MarketDays.Kind);

[GrainType(AuditActor.KindName)]
internal sealed class AuditGrain(SiloServices silo) : AuditingGrain(silo, AuditActor.Kind);

[GrainType(BidderActor.KindName)]
internal sealed class BidderGrain(SiloServices silo) : ActorGrain<CarrierSlice, CarrierState>(silo, BidderActor.Kind);

[GrainType(ExchangeCoordinator.KindName)]
internal sealed class ExchangeGrain(SiloServices silo)
    : CoordinatorGrain<ExchangeInput, ExchangeState, ExchangeEntry, ExchangeOutcome>(silo, ExchangeCoordinator.Kind);

[GrainType(ExchangeAuditor.KindName)]
internal sealed class ExchangeAuditGrain(SiloServices silo) : AuditingGrain(silo, ExchangeAuditor.Kind);

/// <summary>An auditor takes the scenario from its run, where it is stored anyway.</summary>
internal abstract class AuditingGrain(SiloServices silo, ActorKind<AuditInput, Nothing> kind)
    : ActorGrain<AuditInput, Nothing>(silo, kind)
{
    protected override async Task<AuditInput> Complete(AuditInput input) =>
        input with
        {
            Scenario = input.Scenario ?? await Run.ScenarioOf(Run.OfRun<IRunGrain>()),
        };
}

[GrainType(OwnerActor.RetailerKindName)]
internal sealed class RetailerGrain(SiloServices silo) : ActorGrain<OwnerSlice, Nothing>(silo, OwnerActor.Retailer);

[GrainType(OwnerActor.CarrierKindName)]
internal sealed class RetailCarrierGrain(SiloServices silo) : ActorGrain<OwnerSlice, Nothing>(silo, OwnerActor.Carrier);

[GrainType(BookingCoordinator.KindName)]
internal sealed class BookingGrain(SiloServices silo)
    : CoordinatorGrain<BookingInput, BookingState, BookingRound, BookingOutcome>(silo, BookingCoordinator.Kind);

[GrainType(ForwarderActor.KindName)]
internal sealed class ForwarderGrain(SiloServices silo)
    : ActorGrain<ForwarderSlice, ForwarderPlan>(silo, ForwarderActor.Kind);

[GrainType(CarrierActor.KindName)]
internal sealed class TruckloadGrain(SiloServices silo) : ActorGrain<CarrierInput, Bookings>(silo, CarrierActor.Kind);

[GrainType(LedgerActor.TrainKindName)]
internal sealed class TrainSlotsGrain(SiloServices silo) : ActorGrain<LedgerInput, Holds>(silo, LedgerActor.Train);

[GrainType(LedgerActor.FleetKindName)]
internal sealed class FleetGrain(SiloServices silo) : ActorGrain<LedgerInput, Holds>(silo, LedgerActor.Fleet);
