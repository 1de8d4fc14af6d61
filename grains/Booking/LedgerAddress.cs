using FreightMarket.GrainInterfaces.Booking;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Booking;

namespace FreightMarket.Grains.Booking;

/// <summary>Names the grain of a fleet or of a train's slots.</summary>
internal readonly record struct LedgerAddress(bool IsFleet, string Id)
{
    public static LedgerAddress Of(ResourceNeed need) => new(need.Kind == ResourceKind.Fleet, need.Resource);

    public static IEnumerable<(LedgerAddress Ledger, LedgerSlice Slice)> All(Scenario scenario) =>
        [
            .. from fleet in scenario.Fleets
            select (new LedgerAddress(true, fleet.Id), new LedgerSlice([new(ResourceKind.Fleet, fleet.Count)])),
            .. from train in scenario.Intermodal?.Trains ?? []
            select (
                new LedgerAddress(false, train.Id),
                new LedgerSlice([new(ResourceKind.Slots20, train.Slots20), new(ResourceKind.Slots40, train.Slots40)])
            ),
        ];

    public ILedgerGrain In(RunContext run) => IsFleet ? run.Grain<IFleetGrain>(Id) : run.Grain<ITrainSlotsGrain>(Id);
}
