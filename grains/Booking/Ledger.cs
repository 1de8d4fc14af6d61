using FreightMarket.GrainInterfaces.Booking;
using FreightMarket.Model.Booking;

namespace FreightMarket.Grains.Booking;

/// <summary>Names the grain of a fleet or of a train's slots.</summary>
internal readonly record struct Ledger(bool IsFleet, string Id)
{
    public static Ledger Of(Need need) => new(need.Kind == ResourceKind.Fleet, need.Resource);

    public static IEnumerable<Ledger> Of(Claimant claimant) =>
        [.. claimant.Fleets.Select(id => new Ledger(true, id)), .. claimant.Trains.Select(id => new Ledger(false, id))];

    public static IEnumerable<(Ledger Ledger, LedgerSlice Slice)> All(Scenario scenario) =>
    [
        .. from fleet in scenario.Fleets
           select (new Ledger(true, fleet.Id), new LedgerSlice([new(ResourceKind.Fleet, fleet.Count)])),
        .. from train in scenario.Intermodal?.Trains ?? []
           select (
               new Ledger(false, train.Id), new LedgerSlice([new(ResourceKind.Slots20, train.Slots20), new(ResourceKind.Slots40, train.Slots40)])),
    ];

    public ILedgerGrain In(RunContext run) => IsFleet ? run.Grain<IFleetGrain>(Id) : run.Grain<ITrainSlotsGrain>(Id);
}
