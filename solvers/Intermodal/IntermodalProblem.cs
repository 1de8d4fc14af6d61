using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers.Booking;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>
/// The paper's pre-processing: the trains that suit each order, the rigs allowed on each leg, and time cut down to the
/// moments at which a fleet's use can peak. All capacity lies in one row of cells.
/// </summary>
internal sealed class IntermodalProblem
{
    private readonly Dictionary<
        (ResourceKind Kind, string Id),
        (int Index, int First, PeakMoments Moments)
    > _resources = [];
    private readonly Dictionary<(LegKind, string, string, double), Rig[]> _rigs = [];
    private readonly Dictionary<(Rig[], string), ScheduledLeg> _legs = [];
    private readonly ForwarderSlice _slice;

    /// <param name="slice">The orders to plan.</param>
    /// <param name="taken">What cannot be had.</param>
    /// <param name="contested">What can be had by outbidding a rival, each at the price in its loss.</param>
    public IntermodalProblem(
        ForwarderSlice slice,
        IReadOnlyList<ResourceNeed> taken,
        IReadOnlyList<ResourceNeed> contested
    )
    {
        _slice = slice;
        var wayFinder = new WayFinder(slice);
        TimedWay[][] ways = [.. Section.Orders.Select(order => wayFinder.WaysOf(order).ToArray())];
        var periods = ways.SelectMany(timed => timed).SelectMany(way => way.Legs).Select(leg => (leg.Start, leg.End));
        Capacity = LayOut([.. periods.Distinct()], [.. taken, .. contested]);
        foreach (var need in taken)
        {
            var use = UseOf(need);
            foreach (ref var cell in Capacity.AsSpan(use.First, use.Count))
            {
                cell -= need.Count;
            }
        }

        var catalog = new VehicleCatalog(slice);
        Orders = [.. Section.Orders.Select((order, index) => DemandOf(order, index, ways[index], catalog))];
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

    public IntermodalSection Section => _slice.Section;

    public int[] Capacity { get; }

    public int Resources => _resources.Count;

    public OrderDemand[] Orders { get; }

    /// <summary>The orders, then the rivals' holds.</summary>
    public OrderDemand[] Demands { get; }

    public IEnumerable<Haul> RivalHolds => Demands.Select(demand => demand.Hold).OfType<Haul>();

    public ScheduledLeg[] Legs { get; }

    public Rig[] Rigs { get; }

    /// <summary>The median cost of a haul. It sets the scale of noise and temperature.</summary>
    public double TypicalCost { get; }

    public double PalletsIn(BoxLoad load) =>
        load == BoxLoad.Forty ? Section.PalletsPer40 : Way.Boxes(load) * Section.PalletsPer20;

    /// <summary>Empty for a fleet or train that this forwarder cannot use.</summary>
    public CellRange UseOf(ResourceNeed need)
    {
        if (!_resources.TryGetValue((need.Kind, need.Resource), out var resource))
        {
            return default;
        }

        var (first, count) = resource.Moments.Within(need.Start, need.End);
        return new CellRange(resource.Index, resource.First + first, count);
    }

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

    private int[] LayOut((double Start, double End)[] legs, ResourceNeed[] others)
    {
        List<int> cells = [];
        var held = others
            .Where(need => need.Kind == ResourceKind.Fleet)
            .ToLookup(need => need.Resource, need => (need.Start, need.End));
        var whole = ResourceNeed.Slots(ResourceKind.Slots20, "", 1);
        PeakMoments ownLegs = new(legs);
        PeakMoments once = new([(whole.Start, whole.End)]);
        foreach (var fleet in _slice.Fleets)
        {
            var moments = held.Contains(fleet.Id) ? new PeakMoments([.. legs, .. held[fleet.Id]]) : ownLegs;
            Add(ResourceKind.Fleet, fleet.Id, fleet.Count, moments);
        }

        foreach (var train in Section.Trains)
        {
            Add(ResourceKind.Slots20, train.Id, train.Slots20, once);
            Add(ResourceKind.Slots40, train.Id, train.Slots40, once);
        }

        return [.. cells];

        void Add(ResourceKind kind, string id, int count, PeakMoments moments)
        {
            _resources.Add((kind, id), (_resources.Count, cells.Count, moments));
            cells.AddRange(Enumerable.Repeat(count, moments.Count));
        }
    }

    private OrderDemand DemandOf(Order order, int index, TimedWay[] timed, VehicleCatalog catalog)
    {
        List<Way> ways = [];
        var room = 0.0;
        foreach (var (train, legs) in timed)
        {
            CellRange Slots(ResourceKind size) =>
                train is null ? default : UseOf(ResourceNeed.Slots(size, train.Id, 1));
            var way = new Way(
                train,
                [.. legs.Select(leg => LegOf(leg, order, catalog))],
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
        var needed = Math.Ceiling(order.Pallets / Math.Min(Section.PalletsPer20, Section.PalletsPer40)) + 1;
        var most = (int)Math.Min(Math.Min(needed, room), 2 * IntermodalSection.MostBoxes);
        return new OrderDemand(index, order.Pallets, Section.UnservedPenalty)
        {
            Order = order,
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
    private ScheduledLeg LegOf(TimedDrive timed, Order order, VehicleCatalog catalog)
    {
        var key = (timed.Kind, timed.Road.From, timed.Road.To, timed.Start);
        if (!_rigs.TryGetValue(key, out var rigs))
        {
            _rigs[key] = rigs = [.. catalog.Vehicles.Select(vehicle => RigOf(vehicle, timed))];
        }

        var allowed = catalog.Allowed(order, timed);
        if (!_legs.TryGetValue((rigs, allowed), out var leg))
        {
            var byLoad = catalog
                .Vehicles.Index()
                .Where(vehicle => allowed[vehicle.Item.Carrier] == VehicleCatalog.Yes)
                .OrderBy(vehicle => rigs[vehicle.Index].Cost)
                .ToLookup(vehicle => vehicle.Item.Load, vehicle => rigs[vehicle.Index]);
            _legs[(rigs, allowed)] = leg = new ScheduledLeg(timed.Kind, timed.Start, timed.End)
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
                ? UseOf(ResourceNeed.Vehicles(vehicle.Fleets[index].Id, timed.Start, timed.End))
                : default;
        var cost =
            timed.Road.Drive.Charge
            + vehicle.Fleets.Sum(fleet => fleet.CostPerUse + (fleet.CostPerKm * timed.Road.Drive.Km));
        return new Rig(vehicle.Configuration, vehicle.Fleets, cost, Piece(0), Piece(1));
    }

    private OrderDemand HoldOf(ResourceNeed need, int index)
    {
        var demand = new OrderDemand(index, 1, need.Loss ?? 0);
        demand.Hold = new Haul(demand, 1, 0, [.. Enumerable.Repeat(UseOf(need), need.Count)]);
        return demand;
    }
}
