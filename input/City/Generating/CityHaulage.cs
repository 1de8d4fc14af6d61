using FreightMarket.Model.Intermodal;
using FreightMarket.Model.Truckload;

namespace FreightMarket.Input.City.Generating;

/// <summary>
/// A generated city's heavy freight: boxes to and from the port, full loads in the region, and the fleets that carry
/// both.
/// </summary>
internal sealed class CityHaulage(StreetPlan streets, long seed, int orders, int lanes)
{
    private const string CityTerminal = "city-terminal";
    private const string PortTerminal = "port-terminal";

    private static readonly string[] Hauliers = ["alder", "birch"];
    private static readonly string[] Plants = ["plant1", "plant2", "plant3"];
    private static readonly string[] Stores = ["store1", "store2"];
    private static readonly string[] Docks = ["quay", "free-zone"];
    private static readonly string[] TownDepots = [.. StreetPlan.Towns.Select(town => $"{town}-depot")];
    private static readonly int[] DepartureHours = [9, 13, 18];

    public Place[] Places()
    {
        var rng = new Rng(seed, "generate places");
        return
        [
            .. Hauliers.Select(Yard).Concat(Plants).Select(id => At(id, streets.OnRing(rng))),
            .. Stores.Select(id => At(id, streets.Downtown(rng))),
            .. TownDepots.Zip(StreetPlan.Towns, (depot, town) => new Place { Id = depot, Node = town }),
            .. Docks.Select(dock => new Place { Id = dock, Node = dock }),
            new Place { Id = CityTerminal, Node = streets.EastGate },
            new Place { Id = PortTerminal, Node = "port" },
        ];

        static Place At(string id, Point position) =>
            new()
            {
                Id = id,
                X = position.X,
                Y = position.Y,
            };
    }

    public Carrier[] Carriers() => orders + lanes == 0 ? [] : [.. Hauliers.Select(id => new Carrier { Id = id })];

    /// <summary>Only the trucks have a base, so they are what intermodal and truckload compete for.</summary>
    public Fleet[] Fleets()
    {
        var boxes = 2 + (orders / 3);
        (string Type, int Count, double PerUse, double PerKm)[] kinds =
        [
            ("truck", boxes + (lanes / 2), 50, 0.95),
            ("trailer", boxes / 2, 15, 0.25),
            ("tractor", boxes, 45, 1),
            ("flatcar40", boxes, 15, 0.2),
        ];
        return
        [
            .. from carrier in Carriers().Index()
            from kind in kinds
            select new Fleet
            {
                Id = $"{carrier.Item.Id}-{kind.Type}",
                Carrier = carrier.Item.Id,
                Type = kind.Type,
                Count = kind.Count,
                CostPerUse = kind.PerUse + (5 * carrier.Index),
                CostPerKm = Math.Round(kind.PerKm - (0.03 * carrier.Index), 2),
                Place = kind.Type == "truck" ? Yard(carrier.Item.Id) : null,
            },
        ];
    }

    /// <summary>
    /// Slots are priced so that rail and road cost about the same, and a policy can change the choice between them.
    /// </summary>
    public IntermodalSection Intermodal()
    {
        var fares = new Rng(seed, "generate trains");
        var rng = new Rng(seed, "generate orders");
        return new IntermodalSection
        {
            LoadMinutes = 30,
            UnloadMinutes = 30,
            PalletsPer20 = 11,
            PalletsPer40 = 24,
            UnservedPenalty = 150,
            Trains =
            [
                .. DepartureHours.SelectMany(hour =>
                    new[] { NewTrain(hour, outbound: true), NewTrain(hour, outbound: false) }
                ),
            ],
            Orders = [.. Enumerable.Range(1, orders).Select(NewOrder)],
        };

        Train NewTrain(int hour, bool outbound) =>
            new()
            {
                Id = $"{(outbound ? "out" : "in")}{hour:00}",
                Origin = outbound ? CityTerminal : PortTerminal,
                Destination = outbound ? PortTerminal : CityTerminal,
                Departure = hour * 60,
                Arrival = (hour + 3) * 60,
                Slots20 = 1 + (orders / 6),
                Slots40 = 1 + (orders / 4),
                Cost20 = 5 * fares.Between(18, 28),
                Cost40 = 5 * fares.Between(26, 38),
            };

        Order NewOrder(int number)
        {
            var plant = rng.Pick(Plants);
            var dock = rng.Pick(Docks);
            var ready = rng.Between(5, 11);
            return new Order
            {
                Id = $"order{number}",
                Forwarder = $"forwarder{1 + ((number - 1) / 2 % 2)}",
                Origin = number % 2 == 1 ? plant : dock,
                Destination = number % 2 == 1 ? dock : plant,
                Pallets = rng.Between(8, 60),
                Ready = ready * 60,
                Deadline = (ready + rng.Between(7, 16)) * 60,
            };
        }
    }

    public TruckloadSection Truckload()
    {
        var rng = new Rng(seed, "generate lanes");
        return new TruckloadSection
        {
            DayStart = 5 * 60,
            DayEnd = 19 * 60,
            LoadMinutes = 40,
            UnloadMinutes = 40,
            MaxLoadsPerTrip = 3,
            DriverPayPerLoad = 30,
            UnservedPenalty = 1_000,
            Lanes = [.. Enumerable.Range(1, lanes).Select(NewLane)],
        };

        // Lanes take turns: out to a town, in from a town, and downtown in the morning.
        Lane NewLane(int number)
        {
            var plant = rng.Pick(Plants);
            var town = rng.Pick(TownDepots);
            var lane = new Lane
            {
                Id = $"lane{number}",
                Origin = plant,
                Destination = town,
                Loads = rng.Between(1, 3),
            };
            return (number % 3) switch
            {
                1 => lane,
                2 => lane with { Origin = town, Destination = plant },
                _ => lane with
                {
                    Origin = rng.Chance(0.5) ? plant : town,
                    Destination = rng.Pick(Stores),
                    DeliverFrom = 7 * 60,
                    DeliverTo = 12 * 60,
                },
            };
        }
    }

    private static string Yard(string haulier) => $"{haulier}-yard";
}
