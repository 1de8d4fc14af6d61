using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>Why the orders of a slice cannot get one more box, beside all that is booked.</summary>
internal sealed class Reasons
{
    private readonly Timetable _timetable;
    private readonly Problem _problem;
    private readonly Problem _atAnyLevel;
    private readonly Dispatcher _dispatcher;
    private readonly Cells _free;

    public Reasons(ForwarderSlice slice, IReadOnlyList<Need> taken)
    {
        (_timetable, _problem) = (new Timetable(slice), new Problem(slice, taken, []));
        _atAnyLevel = new Problem(
            slice with { Carriers = [.. slice.Carriers.Select(carrier => carrier with { ServiceLevel = int.MaxValue })] }, [], []);
        _dispatcher = new Dispatcher(_problem, new Prices(_problem), new Rng(0), new Budget(1, null, CancellationToken.None));
        _free = new Cells(_problem.Capacity);
    }

    public string Of(int order)
    {
        var demand = _problem.Orders[order];
        bool Fits(bool needsSlots) =>
            demand.Ways.Any(way => Enum.GetValues<Load>().Any(load => _dispatcher.On(way, load, _free, needsSlots).Way is not null));
        return !_timetable.WaysOf(demand.Order!).Any() ? UnservedReason.NoTrainInTime
            : demand.Ways.Length == 0 && _atAnyLevel.Orders[order].Ways.Length > 0 ? UnservedReason.ServiceLevel
            : Fits(needsSlots: true) ? UnservedReason.Cost
            : Fits(needsSlots: false) ? UnservedReason.NoSlot
            : UnservedReason.NoVehicle;
    }
}
