using FreightMarket.Model.Truckload;

namespace FreightMarket.Solvers.Truckload;

/// <summary>Tells the planner why each of a plan's unserved loads stays behind.</summary>
internal sealed class UnservedLoadCauses(TripPlan plan, WorkCounter work)
{
    private const double DearerThanAnyTrip = 1e30;

    private static readonly StopRule SearchLimit = StopRule.AfterWork(200_000);

    private readonly LaneGraph _graph = plan.Model.Graph;
    private readonly TripModel _unbooked = new(plan.Model.Graphs, [], plan.Model.MaxLoads);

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
            return ExplainDirect(direct);
        }

        var (cause, how) = fleets.Select(fleet => Obstacle(fleet, lane)).MaxBy(obstacle => obstacle.Cause);
        return impossible
            ? (cause, how)
            : (
                UnservedLaneCause.NoChain,
                $"it can go only with other loads, and no trip of the plan takes it; alone, {how}"
            );
    }

    /// <summary>Why a load stays behind although these trips could carry it alone.</summary>
    private (UnservedLaneCause Cause, string Detail) ExplainDirect(ContinuousMove[] direct)
    {
        if (direct.Where(move => move.Fits(plan.Left) > 0).MinBy(move => move.Cost) is { } free)
        {
            var detail = $"a trip for one load costs {free.Cost:0.00}, and the penalty is {_unbooked.Penalty:0.00}";
            return (UnservedLaneCause.Cost, detail);
        }

        var named = string.Join(", ", direct.Take(3).Select(move => Id(move.Fleet)));
        var others = direct.Length > 3 ? $" or {Words.Count(direct.Length - 3, "more fleet")}" : "";
        return (UnservedLaneCause.NoTruck, $"no truck is free in {named}{others}");
    }

    private string Id(int fleet) => _graph.Part.Fleets[fleet].Id;

    /// <summary>
    /// The first rule that the fleet's trip with this one load breaks. If it breaks none without the bans, they are to
    /// blame.
    /// </summary>
    private (UnservedLaneCause Cause, string How) Obstacle(int fleet, int lane)
    {
        var graph = _unbooked.Graphs[fleet];
        var arc = graph.Arcs[lane];
        var section = graph.Section;
        var truck = $"a truck of {Id(fleet)}";
        var start = graph.ToOrigin(graph.Bases[fleet], arc.Origin);
        var home = graph.ToBase(arc.Destination, fleet);
        var km = start.Km + arc.Drive.Km + home.Km;
        var loading = Math.Max(section.DayStart + start.Minutes, arc.PickupFrom);
        var unloading = Math.Max(loading + section.LoadMinutes + arc.Drive.Minutes, arc.DeliverFrom);
        var back = unloading + section.UnloadMinutes + home.Minutes;
        var noRoad =
            Math.Max(arc.Drive.Minutes, home.Minutes) >= Drive.Unreachable
            || (start.Minutes >= Drive.Unreachable && section.MaxEmptyStartKm != 0);
        if (noRoad)
        {
            var outside = graph.Travel.IsShutOut ? " that keeps out of the cordon" : "";
            return (
                UnservedLaneCause.NoRoad,
                $"{truck} has no road to the origin, on to the destination and back{outside}"
            );
        }

        if (!graph.MayStartWith(start))
        {
            return (UnservedLaneCause.MaxEmptyStartKm, $"{truck} is based too far from the origin");
        }

        if (km > graph.MaxKm)
        {
            return (UnservedLaneCause.MaxTripKm, $"{truck} would drive {km:0.#} km");
        }

        if (IsPast(loading, arc.PickupTo))
        {
            return (UnservedLaneCause.PickupWindow, $"{truck} could start loading at {ClockTime.Format(loading)}");
        }

        if (IsPast(unloading, arc.DeliverTo))
        {
            return (
                UnservedLaneCause.DeliveryWindow,
                $"{truck} could start unloading at {ClockTime.Format(unloading)}"
            );
        }

        if (IsPast(back, section.DayEnd))
        {
            return (UnservedLaneCause.DayEnd, $"{truck} would be back at {ClockTime.Format(back)}");
        }

        return (UnservedLaneCause.Ban, $"{truck} would be too late after waiting for a ban to end");

        static bool IsPast(double time, double limit) => time > limit + LaneGraph.Tolerance;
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
                    .Select(start => search.Search([start], 0, SearchLimit, Cover))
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
