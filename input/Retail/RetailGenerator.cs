using System.ComponentModel;
using FreightMarket.Input.Generating;
using FreightMarket.Model.Retail;

namespace FreightMarket.Input.Retail;

/// <summary>A morning's restocking in a town with a street grid.</summary>
internal sealed record RetailGenerator : ScenarioGenerator
{
    private const double SideKm = 12;
    private const double Opens = 6 * 60;

    /// <summary>So few that windows and capacity both leave a choice.</summary>
    private const double StopsPerVehicle = 5;

    [Description("Stops in all. A carrier gets three for each one that a retailer gets.")]
    [Between(0, 1_000_000)]
    public int Stops { get; init; } = 60;

    [Description("Shops that collect their own goods.")]
    [Between(0, 100_000)]
    public int Retailers { get; init; } = 3;

    [Description("Depots that supply shops.")]
    [Between(0, 100_000)]
    public int Carriers { get; init; } = 2;

    [Description("Vehicles of each owner; by default one for every five of its stops, and a spare.")]
    public int? Vehicles { get; init; }

    [Description("Whether a late arrival is forbidden, or pays a penalty.")]
    public WindowRule Windows { get; init; }

    [Description("How long a stop's window is open.")]
    [Between(0, 1_440)]
    public int WindowMinutes { get; init; } = 90;

    public override string Kind => "retail";

    public override string Summary => "Retailers and carriers that route their own stops within time windows.";

    public override Scenario Generate(long seed)
    {
        string[] retailers = [.. Enumerable.Range(1, Retailers).Select(number => $"R{number}")];
        string[] carriers = [.. Enumerable.Range(1, Carriers).Select(number => $"K{number}")];
        string[] turns = [.. carriers, .. retailers, .. carriers, .. carriers];
        if (turns.Length == 0 || Stops * (Carriers > 0 ? 3.0 : 1) / turns.Length > RetailSection.MostStops - 3)
        {
            throw new InputException(
                new Origin("generate retail"),
                $"expected a retailer or carrier for every {RetailSection.MostStops:N0} stops; raise --carriers"
            );
        }

        Rng visits = new(seed, "generate stops");
        Rng bases = new(seed, "generate owners");
        RetailStop[] stops =
        [
            .. Enumerable
                .Range(0, Stops)
                .Select(index => NewStop($"s{index + 1}", turns[index % turns.Length], visits)),
        ];
        var counts = stops.CountBy(stop => stop.Owner).ToDictionary();
        return new Scenario
        {
            Name = $"retail-{Stops}",
            Seed = seed,
            Travel = new TravelSettings { Metric = TravelMetric.Manhattan, SpeedKmh = 24 },
            Retail = new RetailSection
            {
                Windows = Windows,
                EarlyPenaltyPerMinute = Windows == WindowRule.Soft ? 0.5 : 0,
                LatePenalty = Windows == WindowRule.Soft ? 25 : 0,
                MinutesPerUnit = 1,
                Retailers = Array.ConvertAll(retailers, NewOwner),
                Carriers = Array.ConvertAll(carriers, NewOwner),
                Stops = stops,
            },
        };

        RetailOwner NewOwner(string id) =>
            new()
            {
                Id = id,
                X = Coordinate(bases),
                Y = Coordinate(bases),
                Vehicles = Vehicles ?? (1 + (int)Math.Ceiling(counts.GetValueOrDefault(id) / StopsPerVehicle)),
                Capacity = 45,
                Opens = Opens,
            };
    }

    private static double Coordinate(Rng rng) => Math.Round(rng.Uniform(0, SideKm), 2);

    private RetailStop NewStop(string id, string owner, Rng rng)
    {
        var from = Opens + 60 + (15 * rng.Next(13));
        return new RetailStop
        {
            Id = id,
            Owner = owner,
            X = Coordinate(rng),
            Y = Coordinate(rng),
            Quantity = rng.Between(1, 10),
            From = from,
            To = from + WindowMinutes,
            ServiceMinutes = 3,
        };
    }
}
