using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// The pre-processing of Anghinolfi and others: the trains that suit each order, the rigs allowed on each leg, and time
/// cut down to the moments at which a fleet's use can peak. All capacity lies in one row of cells.
/// </summary>
internal sealed class IntermodalProblem
{
    private readonly Dictionary<TimedDrive, Rig[]> _rigs = [];
    private readonly Dictionary<TimedDrive, ScheduledLeg> _legs = [];
    private readonly Dictionary<string, Train> _trains;

    /// <param name="supply">The rules, trains and fleets. Its orders are not looked at.</param>
    /// <param name="lots">What is to be carried.</param>
    /// <param name="taken">What cannot be had.</param>
    /// <param name="contested">What others want too, each with what they lose without it.</param>
    public IntermodalProblem(
        ForwarderSlice supply,
        IReadOnlyList<OrderLot> lots,
        IReadOnlyList<ResourceNeed> taken,
        IReadOnlyList<ResourceNeed> contested
    )
    {
        Section = supply.Section;
        _trains = Section.Trains.ToDictionary(train => train.Id);
        var periods = lots.SelectMany(lot => lot.Ways).SelectMany(way => way.Legs).Select(leg => (leg.Start, leg.End));
        Layout = new CellLayout(supply, [.. periods.Distinct()], [.. taken, .. contested]);
        Capacity = Layout.CapacityBeside(taken);
        var catalog = new VehicleCatalog(supply);
        Orders = [.. lots.Select((lot, index) => DemandOf(lot, index, catalog))];
        Demands = [.. Orders, .. contested.Select((need, index) => HoldOf(need, Orders.Length + index))];
        Legs = [.. Orders.SelectMany(order => order.Ways).SelectMany(way => way.Legs).Distinct()];
        Rigs =
        [
            .. Legs.SelectMany(leg => leg.Rigs)
                .SelectMany(rigs => rigs)
                .Distinct<Rig>(ReferenceEqualityComparer.Instance),
        ];
        double[] costs =
        [
            .. Orders
                .SelectMany(order => order.Ways)
                .SelectMany(way => way.LeastCost)
                .Where(cost => cost is > 0 and < double.PositiveInfinity)
                .Order(),
        ];
        TypicalCost = costs.Length > 0 ? costs[costs.Length / 2] : 1;
    }

    public IntermodalSection Section { get; }

    public CellLayout Layout { get; }

    public int[] Capacity { get; }

    public OrderDemand[] Orders { get; }

    /// <summary>The orders, then the rivals' holds.</summary>
    public OrderDemand[] Demands { get; }

    public IEnumerable<Haul> RivalHolds => Demands.Select(demand => demand.Hold).OfType<Haul>();

    public ScheduledLeg[] Legs { get; }

    public Rig[] Rigs { get; }

    /// <summary>The median cost of a haul. It sets the scale of noise and temperature.</summary>
    public double TypicalCost { get; }

    /// <summary>A forwarder's own orders, with all their ways.</summary>
    public static IntermodalProblem Of(ForwarderSlice slice, IReadOnlyList<ResourceNeed> taken) =>
        new(slice, new WayFinder(slice).Lots(), taken, contested: []);

    public double PalletsIn(BoxLoad load) =>
        load == BoxLoad.Forty ? Section.PalletsPer40 : Way.Boxes(load) * Section.PalletsPer20;

    public Haul HaulOf(OrderDemand order, BoxLoad load, Way way, in RigSet rigSet)
    {
        Span<CellRange> uses = stackalloc CellRange[10];
        var count = way.Train is null ? 0 : Way.Boxes(load);
        var cost = way.SlotCost(load);
        uses[..count].Fill(way.Slots(load));
        foreach (var rig in rigSet)
        {
            if (rig is not null)
            {
                cost += rig.Cost;
                uses[count] = rig.PowerUnit;
                count += Math.Sign(rig.PowerUnit.Count);
                uses[count] = rig.Towed;
                count += Math.Sign(rig.Towed.Count);
            }
        }

        return new Haul(order, PalletsIn(load), cost, uses[..count].ToArray())
        {
            Way = way,
            Load = load,
            RigSet = rigSet,
        };
    }

    private OrderDemand DemandOf(OrderLot lot, int index, VehicleCatalog catalog)
    {
        List<Way> ways = [];
        var room = 0.0;
        foreach (var (trainId, legs) in lot.Ways)
        {
            var train = trainId is null ? null : _trains[trainId];
            CellRange Slots(ResourceKind size) =>
                train is null ? default : Layout.UseOf(ResourceNeed.Slots(size, train.Id, 1));
            var way = new Way(
                train,
                [.. legs.Select(leg => LegOf(leg, catalog))],
                Slots(ResourceKind.Slots20),
                Slots(ResourceKind.Slots40)
            );
            foreach (var load in Enum.GetValues<BoxLoad>())
            {
                way.LeastCost[(int)load] = way.SlotCost(load) + way.Legs.Sum(leg => Cheapest(leg, load));
                way.LeastPricedCost[(int)load] = way.LeastCost[(int)load];
            }

            if (way.LeastCost.Any(double.IsFinite))
            {
                ways.Add(way);
                room += Math.Min(
                    catalog.MostBoxesAtOnce,
                    train is null ? double.MaxValue : Math.Max(train.Slots20, train.Slots40)
                );
            }
        }

        // One box more than the pallets need, since a trailer may be all there is for a single box.
        var needed = Math.Ceiling(lot.Pallets / Math.Min(Section.PalletsPer20, Section.PalletsPer40)) + 1;
        var most = (int)Math.Min(Math.Min(needed, room), 2 * IntermodalSection.MostBoxes);
        return new OrderDemand(index, lot.Pallets, Section.UnservedPenalty)
        {
            Lot = lot,
            Ways = [.. ways],
            MostBoxes = most,
        };
    }

    private static double Cheapest(ScheduledLeg leg, BoxLoad load)
    {
        var one = leg.Rigs[(int)load] is [var cheapest, ..] ? cheapest.Cost : double.PositiveInfinity;
        return load == BoxLoad.TwoTwenties && leg.Kind != LegKind.Direct
            ? Math.Min(one, 2 * Cheapest(leg, BoxLoad.Twenty))
            : one;
    }

    // Orders from one place to one train share their rigs, and their leg too if they allow the same carriers.
    private ScheduledLeg LegOf(TimedDrive timed, VehicleCatalog catalog)
    {
        var key = timed with { Carriers = "" };
        if (!_rigs.TryGetValue(key, out var rigs))
        {
            _rigs[key] = rigs = [.. catalog.Vehicles.Select(vehicle => RigOf(vehicle, timed))];
        }

        if (!_legs.TryGetValue(timed, out var leg))
        {
            var byLoad = catalog
                .Vehicles.Index()
                .Where(vehicle => timed.Carriers[vehicle.Item.Carrier] == TimedDrive.Allowed)
                .Where(vehicle => timed.Drives.For(vehicle.Item.Fleets).Minutes < Drive.Unreachable)
                .OrderBy(vehicle => rigs[vehicle.Index].Cost)
                .ToLookup(vehicle => vehicle.Item.Load, vehicle => rigs[vehicle.Index]);
            _legs[timed] = leg = new ScheduledLeg(timed.Kind, timed.Start, timed.End)
            {
                Rigs = [.. Enum.GetValues<BoxLoad>().Select(load => byLoad[load].ToArray())],
            };
        }

        return leg;
    }

    private Rig RigOf(Vehicle vehicle, TimedDrive timed)
    {
        CellRange Piece(int index) =>
            index < vehicle.Fleets.Length
                ? Layout.UseOf(ResourceNeed.Vehicles(vehicle.Fleets[index].Id, timed.Start, timed.End))
                : default;
        var drive = timed.Drives.For(vehicle.Fleets);
        var cost = drive.Charge + vehicle.Fleets.Sum(fleet => fleet.CostPerUse + (fleet.CostPerKm * drive.Km));
        return new Rig(vehicle.Configuration, vehicle.Fleets, cost, Piece(0), Piece(1));
    }

    private OrderDemand HoldOf(ResourceNeed need, int index)
    {
        var demand = new OrderDemand(index, 1, need.Loss ?? 0);
        demand.Hold = new Haul(demand, 1, 0, [.. Enumerable.Repeat(Layout.UseOf(need), need.Count)]);
        return demand;
    }
}
