using System.ComponentModel;
using FreightMarket.Input.Generating;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Input.Intermodal;

/// <summary>
/// The chain of Anghinolfi and others: agro-centres and rail terminals in one region, terminals and general markets in
/// another.
/// </summary>
internal sealed record IntermodalGenerator : ScenarioGenerator
{
    private const double RegionKm = 120;
    private const double SpeedKmh = 65;
    private const int OrdersInOneWindow = 200;
    private const int WindowMinutes = 1800;

    [Description("Orders of 5 to 60 pallets. Past 200, they spread over more days.")]
    [Between(0, 10_000)]
    public int Orders { get; init; } = 40;

    [Description("Trains; by default two for every five orders, and at least four.")]
    [Between(0, 10_000)]
    public int? Trains { get; init; }

    [Description("Road carriers, each with a fleet of every type.")]
    [Between(1, 100)]
    public int Carriers { get; init; } = 3;

    [Description("Vehicles in an average fleet; by default about as many as the orders need.")]
    [Between(0, 10_000)]
    public int? Vehicles { get; init; }

    [Description("Rival forwarders among whom the orders are dealt; 1 is a single planner.")]
    [Between(1, 10_000)]
    public int Forwarders { get; init; } = 1;

    [Description("The km between the two regions.")]
    [Between(0, 5_000)]
    public double DistanceKm { get; init; } = 800;

    public override string Kind => "intermodal";

    public override string Summary => "Orders that go in boxes by rail or road.";

    private double RoadMinutes => DistanceKm / SpeedKmh * 60;

    private double LastReady => WindowMinutes * Math.Max(1, (double)Orders / OrdersInOneWindow);

    // Each table has a stream of its own, so that changing one option leaves the other tables as they were.
    public override Scenario Generate(long seed)
    {
        Rng places = new(seed, "generate places");
        Rng fleets = new(seed, "generate fleets");
        Rng trains = new(seed, "generate trains");
        Rng orders = new(seed, "generate orders");
        Place[] centres = Region("AC", 5, 0, places);
        Place[] origins = Region("RO", 2, 0, places);
        Place[] destinations = Region("RD", 2, DistanceKm, places);
        Place[] markets = Region("GM", 5, DistanceKm, places);
        Carrier[] carriers =
        [
            .. Enumerable
                .Range(0, Carriers)
                .Select(index => new Carrier
                {
                    Id = $"K{index + 1}",
                    ServiceLevel = 3 - (index % 3),
                    Terminals = index % 3 == 2 ? [destinations[index % 2].Id] : null,
                }),
        ];
        return new Scenario
        {
            Name = $"intermodal-{Orders}",
            Seed = seed,
            Travel = new TravelSettings { Metric = TravelMetric.Euclidean, SpeedKmh = SpeedKmh },
            Places = [.. centres, .. origins, .. destinations, .. markets],
            Carriers = carriers,
            Fleets =
            [
                .. carriers.SelectMany(carrier =>
                    VehicleConfiguration.Types.Select(type => NewFleet(carrier, type, fleets))
                ),
            ],
            Intermodal = new IntermodalSection
            {
                LoadMinutes = 60,
                UnloadMinutes = 45,
                PalletsPer20 = 10,
                PalletsPer40 = 22,
                UnservedPenalty = 1000,
                Trains =
                [
                    .. Enumerable
                        .Range(1, Trains ?? Math.Max(4, Orders * 2 / 5))
                        .Select(number => NewTrain(number, origins, destinations, trains)),
                ],
                Orders =
                [
                    .. Enumerable
                        .Range(1, Orders)
                        .Select(number => NewOrder(number, centres, markets, carriers, orders)),
                ],
            },
        };
    }

    private static double HalfHours(double minutes) => 30 * Math.Ceiling(minutes / 30);

    private static Place[] Region(string prefix, int count, double east, Rng rng) =>
        [
            .. Enumerable
                .Range(1, count)
                .Select(number => new Place
                {
                    Id = $"{prefix}{number}",
                    X = Math.Round(east + rng.Uniform(0, RegionKm), 1),
                    Y = Math.Round(rng.Uniform(0, RegionKm), 1),
                }),
        ];

    private Fleet NewFleet(Carrier carrier, string type, Rng rng)
    {
        var (perUse, perKm) = type switch
        {
            "tractor" => (75, 0.95),
            "truck" => (55, 0.8),
            "trailer" => (18, 0.3),
            "flatcar40" => (16, 0.14),
            _ => (11, 0.08),
        };
        var average = Vehicles ?? (2 + (0.4 * Math.Min(Orders, OrdersInOneWindow) / Carriers));
        return new Fleet
        {
            Id = $"{carrier.Id}-{type}",
            Carrier = carrier.Id,
            Type = type,
            Count = (int)Math.Round(average * rng.Uniform(0.75, 1.25)),
            CostPerUse = Math.Round(perUse * rng.Uniform(0.8, 1.2)),
            CostPerKm = Math.Round(perKm * rng.Uniform(0.85, 1.15), 3),
        };
    }

    private Train NewTrain(int number, Place[] origins, Place[] destinations, Rng rng)
    {
        var departure = HalfHours(rng.Uniform(300, LastReady + 900));
        return new Train
        {
            Id = $"T{number}",
            Origin = rng.Pick(origins).Id,
            Destination = rng.Pick(destinations).Id,
            Departure = departure,
            Arrival = departure + HalfHours(RoadMinutes * rng.Uniform(0.85, 1.1)),
            Slots20 = rng.Between(2, 6),
            Slots40 = rng.Between(1, 4),
            Cost20 = Math.Round(DistanceKm * rng.Uniform(0.23, 0.33)),
            Cost40 = Math.Round(DistanceKm * rng.Uniform(0.41, 0.54)),
        };
    }

    private Order NewOrder(int number, Place[] centres, Place[] markets, Carrier[] carriers, Rng rng)
    {
        var ready = HalfHours(rng.Uniform(0, LastReady));
        var isChoosy = rng.Chance(0.2);
        var other = rng.Pick(carriers).Id;
        return new Order
        {
            Id = $"O{number}",
            Forwarder = Forwarders > 1 ? $"F{((number - 1) % Forwarders) + 1}" : null,
            Origin = rng.Pick(centres).Id,
            Destination = rng.Pick(markets).Id,
            Pallets = rng.Between(5, 60),
            Ready = ready,
            Deadline = ready + HalfHours(RoadMinutes + rng.Uniform(540, 1560)),
            ServiceLevel = rng.Pick([1, 1, 2, 3]),
            MaxBoxMinutes = HalfHours(RoadMinutes + rng.Pick([330, 450, 690])),
            Carriers = isChoosy ? [.. new[] { carriers[0].Id, other }.Distinct()] : null,
        };
    }
}
