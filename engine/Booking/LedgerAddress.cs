using FreightMarket.Model.Booking;

namespace FreightMarket.Engine.Booking;

/// <summary>Names the ledger of a fleet or of a train's slots.</summary>
internal readonly record struct LedgerAddress(bool IsFleet, string Id)
{
    public static LedgerAddress Of(ResourceNeed need) => new(need.Kind == ResourceKind.Fleet, need.Resource);

    public static IEnumerable<(LedgerAddress Ledger, LedgerInput Input)> All(Scenario scenario) =>
        [
            .. from fleet in scenario.Fleets
            select (new LedgerAddress(true, fleet.Id), new LedgerInput([new(ResourceKind.Fleet, fleet.Count)])),
            .. from train in scenario.Intermodal?.Trains ?? []
            select (
                new LedgerAddress(false, train.Id),
                new LedgerInput([new(ResourceKind.Slots20, train.Slots20), new(ResourceKind.Slots40, train.Slots40)])
            ),
        ];

    public ActorKind<LedgerInput, Holds> Kind => IsFleet ? LedgerActor.Fleet : LedgerActor.Train;

    public ActorId Actor => Kind[Id];
}
