using FreightMarket.Model.Travel;
using FreightMarket.Model.Truckload;

namespace FreightMarket.Solvers.Truckload;

/// <summary>Tells the planner why each of a plan's unserved loads stays behind.</summary>
internal sealed class UnservedLoadCauses(TripPlan plan, Work work)
{
    private const double DearerThanAnyTrip = 1e30;
    private const long SearchSteps = 200_000;

    private readonly LaneGraph _graph = plan.Model.Graph;
    private readonly TripModel _unbooked = new(plan.Model.Graph, [], plan.Model.MaxLoads);

    public UnservedLane[] List()
    {
        int[] lanes = [.. Enumerable.Range(0, _unbooked.Lanes).Where(lane => plan.Left[lane] > 0)];
        var impossible = Impossible([
            .. lanes.Where(lane => plan.Left[lane] == _unbooked.Capacity[lane] && !_unbooked.DirectTrips(lane).Any()),
        ]);
        return Array.ConvertAll(lanes, lane =>
        {
            var (cause, detail) = Explain(lane, impossible.Contains(lane));
            return new UnservedLane
            {
                Lane = _graph.Section.Lanes[lane].Id,
                Loads = plan.Left[lane],
                Reason = Json.Name(cause),
                Detail = detail,
            };
        });
    }

    private (UnservedLaneCause Cause, string Detail) Explain(int lane, bool impossible)
    {
        int[] fleets = [.. Enumerable.Range(0, _unbooked.Fleets).Where(fleet => _graph.Admitted[fleet][lane])];
        if (fleets.Length == 0)
        {
            var row = _graph.Section.Lanes[lane];
            var whose = row.Carrier is null ? "" : $" of {row.Carrier}";
            var what = row.Commodity is null ? "" : $" for {row.Commodity}";
            return (UnservedLaneCause.NoFleet, $"no fleet{whose} with a place has a truck{what}");
        }

        ContinuousMove[] direct = [.. plan.Model.DirectTrips(lane)];
        if (direct.Length > 0)
        {
            return direct.Where(move => move.Fits(plan.Left) > 0).MinBy(move => move.Cost) is { } free
                ? (
                    UnservedLaneCause.Cost,
                    $"a trip for one load costs {free.Cost:0.00}, and the penalty is {_unbooked.Penalty:0.00}"
                )
                : (
                    UnservedLaneCause.NoTruck,
                    $"no truck is free in {string.Join(", ", direct.Take(3).Select(move => Id(move.Fleet)))}"
                        + (direct.Length > 3 ? $" or {direct.Length - 3} more fleets" : "")
                );
        }

        var (cause, how) = fleets
            .Select(fleet => Obstacle(fleet, _graph.Hauls[lane]))
            .MaxBy(obstacle => obstacle.Cause);
        return impossible
            ? (cause, how)
            : (
                UnservedLaneCause.NoChain,
                $"it can go only with other loads, and no trip of the plan takes it; alone, {how}"
            );
    }

    private string Id(int fleet) => _graph.Part.Fleets[fleet].Id;

    /// <summary>
    /// The first rule that the fleet's trip with this one load breaks. If it breaks none without the bans, they are to
    /// blame.
    /// </summary>
    private (UnservedLaneCause Cause, string How) Obstacle(int fleet, LaneArc haul)
    {
        var section = _graph.Section;
        var truck = $"a truck of {Id(fleet)}";
        var start = _graph.ToOrigin(_graph.Bases[fleet], haul.Origin);
        var home = _graph.ToBase(haul.Destination, fleet);
        var km = start.Km + haul.Drive.Km + home.Km;
        var loading = Math.Max(section.DayStart + start.Minutes, haul.PickupFrom);
        var unloading = Math.Max(loading + section.LoadMinutes + haul.Drive.Minutes, haul.DeliverFrom);
        var back = unloading + section.UnloadMinutes + home.Minutes;
        var noRoad =
            Math.Max(haul.Drive.Minutes, home.Minutes) >= Drive.Unreachable
            || (start.Minutes >= Drive.Unreachable && section.MaxEmptyStartKm != 0);
        return noRoad ? (UnservedLaneCause.NoRoad, $"{truck} has no road to the origin, on to the destination and back")
            : !_graph.MayStartWith(start)
                ? (UnservedLaneCause.MaxEmptyStartKm, $"{truck} is based too far from the origin")
            : km > _graph.MaxKm ? (UnservedLaneCause.MaxTripKm, $"{truck} would drive {km:0.#} km")
            : IsPast(loading, haul.PickupTo)
                ? (UnservedLaneCause.PickupWindow, $"{truck} could start loading at {ClockTime.Format(loading)}")
            : IsPast(unloading, haul.DeliverTo)
                ? (UnservedLaneCause.DeliveryWindow, $"{truck} could start unloading at {ClockTime.Format(unloading)}")
            : IsPast(back, section.DayEnd)
                ? (UnservedLaneCause.DayEnd, $"{truck} would be back at {ClockTime.Format(back)}")
            : (UnservedLaneCause.Ban, $"{truck} would be too late after waiting for a ban to end");

        static bool IsPast(double time, double limit) => time > limit + LaneGraph.Noise;
    }

    /// <summary>
    /// Those of the lanes that no trip at all can carry. Priced high enough, any trip with one of them has a negative
    /// reduced cost.
    /// </summary>
    private HashSet<int> Impossible(HashSet<int> lanes)
    {
        var search = new TripSearch(_unbooked, work);
        for (var fleet = 0; fleet < _unbooked.Fleets && _unbooked.MaxLoads > 1; fleet++)
        {
            var before = int.MaxValue;
            while (lanes.Count > 0 && lanes.Count < before)
            {
                before = lanes.Count;
                search.Prepare(
                    fleet,
                    [.. _unbooked.Capacity.Select((_, row) => lanes.Contains(row) ? DearerThanAnyTrip : 0)],
                    _unbooked.Capacity
                );
                var unexplored = search
                    .Starts(0)
                    .Select(start => search.Search([start], 0, SearchSteps, Cover))
                    .DefaultIfEmpty(0)
                    .Min();
                if (unexplored < 0 && lanes.Count == before)
                {
                    // The search was cut short, so nothing is proved of this fleet's lanes.
                    lanes.RemoveWhere(lane => _graph.Admitted[fleet][lane]);
                }
            }
        }

        return lanes;

        double Cover(ContinuousMove move, double reducedCost)
        {
            lanes.ExceptWith(move.Lanes);
            return -LaneGraph.Never;
        }
    }
}
