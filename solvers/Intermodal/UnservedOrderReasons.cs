using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>Why the orders of a slice cannot get one more box, beside all that is booked.</summary>
internal sealed class UnservedOrderReasons
{
    private readonly WayFinder _timetable;
    private readonly IntermodalProblem _problem;
    private readonly IntermodalProblem _atAnyLevel;
    private readonly Dispatcher _dispatcher;
    private readonly CapacityCells _free;

    public UnservedOrderReasons(ForwarderSlice slice, IReadOnlyList<ResourceNeed> taken)
    {
        (_timetable, _problem) = (new WayFinder(slice), new IntermodalProblem(slice, taken, []));
        _atAnyLevel = new IntermodalProblem(
            slice with
            {
                Carriers = [.. slice.Carriers.Select(carrier => carrier with { ServiceLevel = int.MaxValue })],
            },
            [],
            []
        );
        _dispatcher = new Dispatcher(
            _problem,
            new LagrangianPrices(_problem),
            new Rng(0),
            new ColonyBudget(1, null, CancellationToken.None)
        );
        _free = new CapacityCells(_problem.Capacity);
    }

    public string Of(int order)
    {
        var demand = _problem.Orders[order];
        bool Fits(bool needsSlots) =>
            demand.Ways.Any(way =>
                Enum.GetValues<BoxLoad>().Any(load => _dispatcher.On(way, load, _free, needsSlots).Way is not null)
            );
        return !_timetable.WaysOf(demand.Order!).Any() ? UnservedReason.NoTrainInTime
            : demand.Ways.Length == 0 && _atAnyLevel.Orders[order].Ways.Length > 0 ? UnservedReason.ServiceLevel
            : Fits(needsSlots: true) ? UnservedReason.Cost
            : Fits(needsSlots: false) ? UnservedReason.NoSlot
            : UnservedReason.NoVehicle;
    }
}
