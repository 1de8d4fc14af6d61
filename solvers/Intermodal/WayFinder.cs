using FreightMarket.Model.Intermodal;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>Finds the trains, and the road, that get an order there in time.</summary>
internal sealed class WayFinder(ForwarderSlice slice)
{
    // Half the rounding error that `check` allows, so that a way found here always passes it.
    private const double Slack = Limits.Slack / 2;

    private readonly Dictionary<(string, string), LegDrives> _drives = slice.Roads.ToDictionary(
        road => (road.From, road.To),
        road => road.Drives
    );

    /// <summary>Each order of the slice, with all its ways.</summary>
    public OrderLot[] Lots() =>
        [.. slice.Section.Orders.Select(order => new OrderLot(order.Id, order.Pallets, [.. WaysOf(order)]))];

    private IEnumerable<TimedWay> WaysOf(Order order) =>
        slice
            .Section.Trains.Where(train => train.RunsWithin(order))
            .Select(train => ByRail(order, train))
            .Append(ByRoad(order))
            .OfType<TimedWay>()
            .Where(way => IsInTime(order, way.Legs[0].Start, way.Legs[^1].End));

    private static bool IsInTime(Order order, double start, double end) =>
        start >= order.Ready - Slack && end <= order.Deadline + Slack && !(end - start > order.MaxBoxMinutes + Slack);

    private TimedWay? ByRail(Order order, Train train)
    {
        var first = _drives[(order.Origin, train.Origin)];
        var second = _drives[(train.Destination, order.Destination)];
        if (first.Minutes >= Drive.Unreachable || second.Minutes >= Drive.Unreachable)
        {
            return null;
        }

        var start = train.Departure - slice.Section.LoadMinutes - first.Minutes;
        var end = train.Arrival + slice.Section.UnloadMinutes + second.Minutes;
        var atTerminal = Carriers(order, carrier => carrier.Terminals?.Contains(train.Destination) != false);
        return new TimedWay(
            train.Id,
            [
                new(LegKind.First, start, train.Departure, first, ChosenCarriers(order)),
                new(LegKind.Second, train.Arrival, end, second, atTerminal),
            ]
        );
    }

    private TimedWay? ByRoad(Order order)
    {
        var drive = _drives[(order.Origin, order.Destination)];
        var start = order.Deadline - drive.Minutes;
        var leg = new TimedDrive(LegKind.Direct, start, order.Deadline, drive, ChosenCarriers(order));
        return drive.Minutes < Drive.Unreachable ? new TimedWay(null, [leg]) : null;
    }

    private string ChosenCarriers(Order order) =>
        Carriers(order, carrier => order.Carriers?.Contains(carrier.Id) != false);

    private string Carriers(Order order, Func<Carrier, bool> mayTake) =>
        string.Concat(
            slice.Carriers.Select(carrier =>
                carrier.ServiceLevel >= order.ServiceLevel && mayTake(carrier) ? TimedDrive.Allowed : '-'
            )
        );
}
