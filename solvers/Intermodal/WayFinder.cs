using FreightMarket.Model.Intermodal;
using FreightMarket.Model.Travel;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>A road, and the period for which it keeps a vehicle busy.</summary>
internal sealed record TimedDrive(LegKind Kind, Road Road, double Start, double End);

/// <summary>The times of a way, before vehicles are found for its legs. The train is null by road.</summary>
internal sealed record TimedWay(Train? Train, TimedDrive[] Legs);

/// <summary>Finds the trains, and the road, that get an order there in time.</summary>
internal sealed class WayFinder(ForwarderSlice slice)
{
    // Half the rounding error that `check` allows, so that a way found here always passes it.
    private const double Slack = Limits.Slack / 2;

    private readonly Dictionary<(string, string), Road> _roads = slice.Roads.ToDictionary(road => (road.From, road.To));

    public IEnumerable<TimedWay> WaysOf(Order order) =>
        slice
            .Section.Trains.Where(train => train.RunsWithin(order))
            .Select(train => ByRail(order, train))
            .Append(ByRoad(order))
            .Where(way =>
                way.Legs.All(leg => leg.Road.Drive.Minutes < Drive.Unreachable)
                && IsInTime(order, way.Legs[0].Start, way.Legs[^1].End)
            );

    private static bool IsInTime(Order order, double start, double end) =>
        start >= order.Ready - Slack && end <= order.Deadline + Slack && !(end - start > order.MaxBoxMinutes + Slack);

    private TimedWay ByRail(Order order, Train train)
    {
        var first = _roads[(order.Origin, train.Origin)];
        var second = _roads[(train.Destination, order.Destination)];
        var start = train.Departure - slice.Section.LoadMinutes - first.Drive.Minutes;
        var end = train.Arrival + slice.Section.UnloadMinutes + second.Drive.Minutes;
        return new TimedWay(
            train,
            [new(LegKind.First, first, start, train.Departure), new(LegKind.Second, second, train.Arrival, end)]
        );
    }

    private TimedWay ByRoad(Order order)
    {
        var road = _roads[(order.Origin, order.Destination)];
        return new TimedWay(null, [new(LegKind.Direct, road, order.Deadline - road.Drive.Minutes, order.Deadline)]);
    }
}
