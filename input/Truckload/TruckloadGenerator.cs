using System.ComponentModel;
using FreightMarket.Input.Generating;
using FreightMarket.Model.Truckload;

namespace FreightMarket.Input.Truckload;

/// <summary>
/// Plants that send full loads to customers, with the day, windows and city bans of Lohatepanont and Adulyasak.
/// </summary>
internal sealed record TruckloadGenerator : ScenarioGenerator
{
    /// <summary>Table 1 of Lohatepanont and Adulyasak.</summary>
    public static readonly IReadOnlyList<(int Lanes, int Loads, int Trucks)> PaperSizes =
    [
        (118, 314, 377),
        (342, 1_058, 1_431),
        (540, 1_984, 2_232),
        (1_080, 3_960, 2_925),
        (2_340, 9_539, 7_700),
        (4_320, 13_657, 11_835),
    ];

    private const double SideKm = 200;
    private const double SpeedKmh = 60;
    private const double CityRadiusKm = 35;
    private const double HandlingMinutes = 30;
    private const double DayStart = 8 * 60;
    private const double MorningBanEnd = 9 * 60;

    [Description("Lanes. The six sizes of Lohatepanont and Adulyasak are 118, 342, 540, 1080, 2340 and 4320.")]
    [Between(0, 100_000)]
    public int Lanes { get; init; } = 118;

    [Description("Loads in all, at least one a lane; absent means as published for the six sizes, else 3 a lane.")]
    [Between(0, 10_000_000)]
    public int? Loads { get; init; }

    [Description("Trucks in all; absent means as published for the six sizes, else one a load.")]
    [Between(0, 10_000_000)]
    public int? Trucks { get; init; }

    [Description("Fleet types, each with its own commodity.")]
    [Between(1, 1_000)]
    public int FleetTypes { get; init; } = 6;

    [Description("Plants, where lanes start and trucks are based; absent means more for more lanes.")]
    [Between(1, 10_000)]
    public int? Plants { get; init; }

    [Description("Carriers. With more than one, each has its own plants and lanes.")]
    [Between(1, 1_000)]
    public int Carriers { get; init; } = 1;

    public override string Kind => "truckload";

    public override string Summary => "Full loads from plants to customers, for continuous moves.";

    public override Scenario Generate(long seed)
    {
        var rng = new Rng(seed, "generate truckload");
        var paper = PaperSizes.FirstOrDefault(size => size.Lanes == Lanes, (Lanes, Loads: 3 * Lanes, Trucks: 0));
        var loads = Loads ?? paper.Loads;
        if (loads < Lanes || (Lanes == 0 && loads > 0))
        {
            throw new InputException(
                new Origin("generate truckload"),
                $"expected at least one load for each lane, found {loads} for {Lanes}"
            );
        }

        var plants = Scatter("P", Math.Max(Carriers, Plants ?? (int)Math.Max(2, Math.Round(Math.Cbrt(Lanes)))), rng);
        var customers = Scatter("D", Math.Max(3, Lanes / 5), rng);
        string[] city =
        [
            .. customers
                .Where(place => Position(place).StraightTo(new Point(SideKm / 2, SideKm / 2)) <= CityRadiusKm)
                .Select(place => place.Id),
        ];
        var loadsOf = Enumerable.Repeat(1, Lanes).ToArray();
        for (var load = Lanes; load < loads; load++)
        {
            loadsOf[rng.Next(Lanes)]++;
        }

        var lanes = loadsOf.Select((count, index) => MakeLane(index, count, plants, rng.Pick(customers), rng)).ToList();
        return new Scenario
        {
            Name = $"truckload-{Lanes}",
            Seed = seed,
            Travel = new TravelSettings { Metric = TravelMetric.Euclidean, SpeedKmh = SpeedKmh },
            Places = [.. plants, .. customers],
            Carriers = [.. Enumerable.Range(0, Carriers).Select(plant => new Carrier { Id = CarrierOf(plant) })],
            Fleets = MakeFleets(
                lanes,
                plants,
                Trucks ?? (Loads is null && paper.Trucks > 0 ? paper.Trucks : loads),
                loads
            ),
            Bans = city.Length == 0 ? [] : [CityBan(6 * 60, MorningBanEnd, city), CityBan(16 * 60, 18 * 60, city)],
            Truckload = new TruckloadSection
            {
                DayStart = DayStart,
                DayEnd = 21 * 60,
                LoadMinutes = HandlingMinutes,
                UnloadMinutes = HandlingMinutes,
                MaxLoadsPerTrip = 3,
                MaxEmptyStartKm = 0,
                DriverPayPerLoad = 40,
                DriverPayFactor = 0.9,
                UnservedPenalty = 5_000,
                Lanes = [.. lanes.Select(lane => lane.Lane)],
            },
        };
    }

    private static Ban CityBan(double from, double to, string[] city) =>
        new()
        {
            From = from,
            To = to,
            Places = city,
        };

    private static Point Position(Place place) => new(place.X!.Value, place.Y!.Value);

    private static Place[] Scatter(string prefix, int count, Rng rng) =>
        [
            .. Enumerable
                .Range(1, count)
                .Select(number => new Place
                {
                    Id = $"{prefix}{number}",
                    X = Math.Round(rng.Uniform(0, SideKm), 2),
                    Y = Math.Round(rng.Uniform(0, SideKm), 2),
                }),
        ];

    private string CarrierOf(int plant) => $"K{(plant % Carriers) + 1}";

    private (int Plant, int Type, Lane Lane) MakeLane(int index, int loads, Place[] plants, Place customer, Rng rng)
    {
        var plant = rng.Next(plants.Length);
        var type = rng.Next(FleetTypes);

        // A window stays open until a truck that waits for the morning ban can meet it.
        var soonest = MorningBanEnd + (Position(plants[plant]).StraightTo(Position(customer)) / SpeedKmh * 60);
        var opens = DayStart + (30 * rng.Between(0, 8));
        var closes = Math.Max(opens + (60 * rng.Between(5, 7)), 30 * Math.Ceiling(soonest / 30));
        return (
            plant,
            type,
            new Lane
            {
                Id = $"L{index + 1}",
                Origin = plants[plant].Id,
                Destination = customer.Id,
                Loads = loads,
                Commodity = $"goods{type + 1}",
                Carrier = Carriers > 1 ? CarrierOf(plant) : null,
                Tonnes = rng.Between(5, 25),
                CostPerTonneKm = type % 3 == 0 ? 0.01 : 0,
                PickupFrom = DayStart,
                PickupTo = 18 * 60,
                DeliverFrom = opens,
                DeliverTo = closes,
            }
        );
    }

    // Each plant has trucks of each type in proportion to its loads; rounding the running total keeps the sum exact.
    private Fleet[] MakeFleets(List<(int Plant, int Type, Lane Lane)> lanes, Place[] plants, long trucks, long loads)
    {
        List<Fleet> fleets = [];
        var before = 0L;
        foreach (var own in lanes.GroupBy(lane => (lane.Plant, lane.Type)).OrderBy(own => own.Key))
        {
            var (plant, type) = own.Key;
            var after = before + own.Sum(lane => lane.Lane.Loads);
            fleets.Add(
                new Fleet
                {
                    Id = $"{plants[plant].Id}-type{type + 1}",
                    Carrier = CarrierOf(plant),
                    Type = $"type{type + 1}",
                    Place = plants[plant].Id,
                    Count = (int)((after * trucks / loads) - (before * trucks / loads)),
                    CostPerUse = 60 + (10 * (type % 6)),
                    CostPerKm = Math.Round(0.7 + (0.08 * (type % 6)), 2),
                    Carries = [$"goods{type + 1}"],
                }
            );
            before = after;
        }

        return [.. fleets];
    }
}
