using FreightMarket.Model.Intermodal;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Intermodal;

/// <summary>
/// Tests the reason given for unserved pallets against the slots and vehicles that the run leaves free.
/// </summary>
internal sealed class UnservedReasonCheck(Scenario scenario, LegTimetable timetable, RunResult run)
{
    // The planner keeps this far inside the rules, so that its plans always pass them.
    private const double Slack = Limits.Slack / 2;

    /// <summary>The 20' and 40' boxes that one vehicle can take.</summary>
    private static readonly (int Boxes20, int Boxes40)[] Loads = [(1, 0), (2, 0), (0, 1)];

    private readonly IntermodalSection _section = scenario.Intermodal!;
    private readonly ILookup<string?, Shipment> _aboard = run.Intermodal!.Shipments.ToLookup(one => one.Train);
    private readonly Dictionary<(string, double, double), bool> _isFree = [];
    private readonly ILookup<string, FleetUse> _uses = FleetUses.Of(scenario, run).ToLookup(use => use.Fleet);

    /// <summary>
    /// Which vehicles count: those that are free, all that suit the order, or those of any level too.
    /// </summary>
    private enum VehicleScope
    {
        Free,
        Suitable,
        AnyLevel,
    }

    // Before rounds had steps, a rival passed up a box that gained less than its bidding margin.
    private bool MayPassUpGains => run.Intermodal!.Rounds is [{ Step: null }, _, ..];

    /// <summary>Another program may word its reasons as it likes; ours must be true.</summary>
    public bool IsTrue(UnservedOrder row)
    {
        var order = timetable.Orders[row.Order];
        OpenWay[] ways = [.. WaysOf(order)];
        bool Any(Func<OpenWay, (int, int), bool> holds) => ways.Any(way => Loads.Any(load => holds(way, load)));
        bool AnyCanGo(VehicleScope scope) => Any((way, load) => CanGo(way, load, scope));
        bool IsDriven(OpenWay way, (int, int) load) => double.IsFinite(Cost(way, load));
        var lacksLevel = !AnyCanGo(VehicleScope.Suitable) && AnyCanGo(VehicleScope.AnyLevel);
        return row.Reason switch
        {
            UnservedReason.NoTrainInTime => ways.Length == 0,
            UnservedReason.ServiceLevel => lacksLevel,
            UnservedReason.NoVehicle => ways.Length > 0 && !lacksLevel && !Any(IsDriven),
            UnservedReason.NoSlot => AnyCanGo(VehicleScope.Free)
                && !Any((way, load) => HasSlots(way, load) && IsDriven(way, load)),
            UnservedReason.Cost => Any((way, load) => HasSlots(way, load) && CanGo(way, load, VehicleScope.Free))
                && (MayPassUpGains || !Any((way, load) => HasSlots(way, load) && Pays(way, load, row.Pallets))),
            _ => true,
        };
    }

    private IEnumerable<OpenWay> WaysOf(Order order) =>
        _section
            .Trains.Where(train => train.RunsWithin(order))
            .Select(train => WayOf(order, train, [LegKind.First, LegKind.Second]))
            .Append(WayOf(order, null, [LegKind.Direct]))
            .Where(IsInTime);

    private OpenWay WayOf(Order order, Train? train, LegKind[] kinds) =>
        new(order, train, [.. kinds.Select(kind => (kind, timetable.Of(order, train, kind)!))]);

    private static bool IsInTime(OpenWay way)
    {
        var start = way.Legs[0].Times.Start;
        var end = way.Legs[^1].Times.End;
        return way.Legs.All(leg => leg.Times.Drives.Minutes < Drive.Unreachable)
            && start >= way.Order.Ready - Slack
            && end <= way.Order.Deadline + Slack
            && !(end - start > way.Order.MaxBoxMinutes + Slack);
    }

    private bool HasSlots(OpenWay way, (int Boxes20, int Boxes40) load) =>
        way.Train is not { } train
        || (
            _aboard[train.Id].Sum(one => (long)one.Boxes20) + load.Boxes20 <= train.Slots20
            && _aboard[train.Id].Sum(one => (long)one.Boxes40) + load.Boxes40 <= train.Slots40
        );

    /// <summary>Two 20' boxes may change between one vehicle and two at a terminal.</summary>
    private bool CanGo(OpenWay way, (int Boxes20, int Boxes40) load, VehicleScope scope) =>
        way.Legs.All(leg =>
            double.IsFinite(LegCost(way, leg, load, scope))
            || (load.Boxes20 == 2 && double.IsFinite(LegCost(way, leg, (1, 0), scope)))
        );

    private bool Pays(OpenWay way, (int Boxes20, int Boxes40) load, double pallets)
    {
        var saved = Math.Min(pallets, _section.PalletsIn(load.Boxes20, load.Boxes40)) * _section.UnservedPenalty;
        var rounding = 0.005 + (1e-12 * way.Order.Pallets * _section.UnservedPenalty);
        return Cost(way, load) < saved - rounding;
    }

    /// <summary>With one free vehicle on each leg; infinite if a leg has none.</summary>
    private double Cost(OpenWay way, (int Boxes20, int Boxes40) load) =>
        ((load.Boxes20 * way.Train?.Cost20) + (load.Boxes40 * way.Train?.Cost40) ?? 0)
        + way.Legs.Sum(leg => LegCost(way, leg, load, VehicleScope.Free));

    private double LegCost(OpenWay way, (LegKind Kind, TimedLeg Times) leg, (int, int) load, VehicleScope scope)
    {
        IEnumerable<Fleet> Pieces(Carrier carrier, int configuration, string type) =>
            scenario
                .Fleets.Where(fleet => fleet.Carrier == carrier.Id && fleet.Type == type && fleet.Count > 0)
                .Where(fleet => fleet.Configurations?.Contains(configuration) != false)
                .Where(fleet => scope != VehicleScope.Free || IsFree(fleet, leg.Times));

        static double Cheapest(IEnumerable<Fleet> fleets, Drive drive) =>
            fleets
                .Select(fleet => fleet.CostPerUse + (fleet.CostPerKm * drive.Km))
                .DefaultIfEmpty(double.PositiveInfinity)
                .Min();

        var costs =
            from carrier in scenario.Carriers
            where scope == VehicleScope.AnyLevel || carrier.ServiceLevel >= way.Order.ServiceLevel
            where MayDrive(carrier, way, leg.Kind)
            from vehicle in VehicleConfiguration.All
            where (vehicle.Boxes20, vehicle.Boxes40) == load
            from powerUnit in Pieces(carrier, vehicle.Number, vehicle.Pieces[0])
            let drive = leg.Times.Drives.Of(powerUnit.Profile)
            where drive.Minutes < Drive.Unreachable
            let towed = vehicle.Pieces.Skip(1).Sum(type => Cheapest(Pieces(carrier, vehicle.Number, type), drive))
            select drive.Charge + Cheapest([powerUnit], drive) + towed;
        return costs.DefaultIfEmpty(double.PositiveInfinity).Min();
    }

    private static bool MayDrive(Carrier carrier, OpenWay way, LegKind leg) =>
        leg == LegKind.Second
            ? carrier.Terminals?.Contains(way.Train!.Destination) != false
            : way.Order.Carriers?.Contains(carrier.Id) != false;

    // Use rises only where a use starts, so those moments and the leg's own start are enough.
    private bool IsFree(Fleet fleet, TimedLeg leg)
    {
        var key = (fleet.Id, leg.Start, leg.End);
        if (!_isFree.TryGetValue(key, out var isFree))
        {
            FleetUse[] meeting = [.. _uses[fleet.Id].Where(use => use.Start < leg.End && leg.Start < use.End)];
            long InUse(double time) =>
                meeting.Where(use => use.Start <= time && time < use.End - Limits.Slack).Sum(use => (long)use.Count);
            var moments = meeting.Select(use => Math.Max(use.Start, leg.Start)).Distinct();
            isFree = moments.All(time => time >= leg.End - Limits.Slack || InUse(time) < fleet.Count);
            _isFree[key] = isFree;
        }

        return isFree;
    }

    /// <summary>A train, or the road if that is null, with the times of an order's legs.</summary>
    private sealed record OpenWay(Order Order, Train? Train, (LegKind Kind, TimedLeg Times)[] Legs);
}
