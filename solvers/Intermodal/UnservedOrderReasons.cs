using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>Why the orders of a slice cannot get one more box, beside all that is booked.</summary>
internal sealed class UnservedOrderReasons
{
    private readonly IntermodalProblem _problem;
    private readonly IntermodalProblem _atAnyLevel;
    private readonly Dispatcher _dispatcher;
    private readonly CapacityCells _free;

    public UnservedOrderReasons(ForwarderSlice slice, IReadOnlyList<ResourceNeed> taken)
    {
        _problem = IntermodalProblem.Of(slice, taken);
        Carrier[] topLevel = [.. slice.Carriers.Select(carrier => carrier with { ServiceLevel = int.MaxValue })];
        _atAnyLevel = IntermodalProblem.Of(slice with { Carriers = topLevel }, taken: []);
        _dispatcher = Dispatcher.ByCostAlone(_problem);
        _free = new CapacityCells(_problem.Capacity);
    }

    public string Of(int order)
    {
        var demand = _problem.Orders[order];
        if (demand.Lot!.Ways.Count == 0)
        {
            return UnservedReason.NoTrainInTime;
        }

        if (demand.Ways.Length == 0 && _atAnyLevel.Orders[order].Ways.Length > 0)
        {
            return UnservedReason.ServiceLevel;
        }

        if (HasRoom(demand, needsSlots: true))
        {
            return UnservedReason.Cost;
        }

        return HasRoom(demand, needsSlots: false) ? UnservedReason.NoSlot : UnservedReason.NoVehicle;
    }

    private bool HasRoom(OrderDemand demand, bool needsSlots) =>
        demand.Ways.Any(way =>
            Enum.GetValues<BoxLoad>().Any(load => _dispatcher.On(way, load, _free, needsSlots).Way is not null)
        );
}
