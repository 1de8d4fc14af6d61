using System.ComponentModel;
using FreightMarket.Input.Generating;
using FreightMarket.Model.Exchange;
using FreightMarket.Model.Retail;

namespace FreightMarket.Input.Exchange;

/// <summary>
/// A working day of part loads in a square region. The same seed gives the same shipments whatever the carriers, the
/// notice and the share under contract are, so an experiment can vary those alone.
/// </summary>
internal sealed record ExchangeGenerator : ScenarioGenerator
{
    private const double Opens = 6 * 60;
    private const double Closes = 19 * 60;
    private const double LongestKm = 60;
    private const double ServiceMinutes = 10;
    private const double ShipmentsPerVehicle = 5;

    /// <summary>Up to so many shipments fill the smallest region. With more, the region grows.</summary>
    private const double ShipmentsInSmallest = 300;

    private const double SmallestSideKm = 80;

    /// <summary>A contract belongs to any one of so many carriers nearest to its pickup.</summary>
    private const int CarriersNearby = 10;

    [Description("Carriers, each with one depot.")]
    [Between(1, 10_000)]
    public int Carriers { get; init; } = 4;

    [Description("Shipments in the day.")]
    [Between(0, 200_000)]
    public int Shipments { get; init; } = 100;

    [Description("The minutes by which a spot shipment is released before its pickup window opens.")]
    [Between(0, 1_440)]
    public int Notice { get; init; } = 90;

    [Description("The share of the shipments that carriers own from the start of the day. The rest are auctioned.")]
    [Between(0, 1)]
    public double ContractShare { get; init; }

    [Description("Vehicles of each carrier; by default one in all for every five shipments, and a spare each.")]
    public int? Vehicles { get; init; }

    [Description("The side of the region; by default 80 km, and more for over 300 shipments.")]
    [Between(1, 10_000)]
    public double? SideKm { get; init; }

    public override string Kind => "exchange";

    public override string Summary => "Carriers that bid for shipments through the day, and resell them.";

    private double Side => SideKm ?? (SmallestSideKm * Math.Sqrt(Math.Max(1, Shipments / ShipmentsInSmallest)));

    /// <summary>No depot lies nearer to the edge of the region.</summary>
    private double Margin => Math.Min(Side, SmallestSideKm) / 10;

    /// <summary>What a shipper would pay elsewhere for a shipment of this length as the crow flies.</summary>
    public static double PriceOf(double km) => Math.Round(80 + (2 * km));

    public override Scenario Generate(long seed)
    {
        Rng loads = new(seed, "generate shipments");
        Rng depots = new(seed, "generate carriers");
        ExchangeCarrier[] carriers = [.. Enumerable.Range(1, Carriers).Select(number => NewCarrier(number, depots))];
        ExchangeShipment[] shipments =
        [
            .. Enumerable.Range(1, Shipments).Select(number => NewShipment(number, loads, carriers)),
        ];
        return new Scenario
        {
            Name = $"exchange-{Shipments}",
            Seed = seed,
            Travel = new TravelSettings { Metric = TravelMetric.Euclidean, SpeedKmh = 60 },
            Exchange = new ExchangeSection
            {
                Carriers = carriers,
                Fleets = Array.ConvertAll(carriers, FleetOf),
                Shipments = shipments,
            },
        };
    }

    private ExchangeCarrier NewCarrier(int number, Rng rng) =>
        new()
        {
            Id = $"C{number}",
            X = Math.Round(rng.Uniform(Margin, Side - Margin), 2),
            Y = Math.Round(rng.Uniform(Margin, Side - Margin), 2),
        };

    private RetailFleet FleetOf(ExchangeCarrier carrier) =>
        new()
        {
            Id = $"{carrier.Id}-trucks",
            Owner = carrier.Id,
            Count = Vehicles ?? (1 + (int)Math.Ceiling(Shipments / ShipmentsPerVehicle / Carriers)),
            Capacity = 20,
            Opens = Opens,
            Closes = Closes,
            CostPerUse = 40,
            CostPerKm = 1,
        };

    private ExchangeShipment NewShipment(int number, Rng rng, ExchangeCarrier[] carriers)
    {
        var pickup = new Point(Math.Round(rng.Uniform(0, Side), 2), Math.Round(rng.Uniform(0, Side), 2));
        var delivery = new Point(Near(pickup.X, rng), Near(pickup.Y, rng));
        var km = pickup.StraightTo(delivery);
        var from = Opens + rng.Between(60, 540);
        var to = from + (60 * rng.Between(1, 2));
        var isOwned = rng.NextDouble() < ContractShare;
        var neighbour = rng.Next(Math.Min(Carriers, CarriersNearby));
        var owner = isOwned ? carriers.OrderBy(DistanceToPickup).ElementAt(neighbour).Id : null;
        return new ExchangeShipment
        {
            Id = $"s{number}",
            Released = isOwned ? 0 : Math.Max(0, from - Notice),
            PickupX = pickup.X,
            PickupY = pickup.Y,
            PickupFrom = from,
            PickupTo = to,
            PickupMinutes = ServiceMinutes,
            DeliveryX = delivery.X,
            DeliveryY = delivery.Y,
            DeliveryTo = to + Math.Ceiling(km) + rng.Between(30, 120),
            DeliveryMinutes = ServiceMinutes,
            Quantity = rng.Between(1, 10),
            Price = PriceOf(km),
            Owner = owner,
        };

        double DistanceToPickup(ExchangeCarrier carrier) => pickup.StraightTo(new(carrier.X!.Value, carrier.Y!.Value));
    }

    private double Near(double coordinate, Rng rng)
    {
        var reach = LongestKm / Math.Sqrt(2);
        return Math.Round(rng.Uniform(Math.Max(0, coordinate - reach), Math.Min(Side, coordinate + reach)), 2);
    }
}
