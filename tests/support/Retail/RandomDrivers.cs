using System.Text.Json.Nodes;
using FreightMarket.Input;

namespace FreightMarket.TestSupport.Retail;

/// <summary>
/// Seeded retail scenarios in which drivers' breaks meet speed factors, bans, reloads, open routes and split orders.
/// All figures are round, so that times often fall on the very edge of a rule.
/// </summary>
internal sealed class RandomDrivers(long seed)
{
    private readonly Rng _rng = new(seed, "drivers");

    public static Scenario Scenario(long seed, int stops) =>
        ScenarioReader.Parse(new RandomDrivers(seed).Text(stops)).Scenario;

    /// <summary>One stop and one fleet that pays only for its hours, so that the best route is the shortest.</summary>
    public static Scenario ByTheHour(long seed, double? maxMinutes, int vehicles)
    {
        var scenario = Scenario(seed, stops: 1);
        var retail = scenario.Retail!;
        var fleet = retail.Fleets![0] with
        {
            Capacity = 30,
            CostPerHour = 60,
            MaxMinutes = maxMinutes,
            Count = vehicles,
        };
        return scenario with { Retail = retail with { Fleets = [fleet], EarlyPenaltyPerMinute = 0, LatePenalty = 0 } };
    }

    public string Text(int stops)
    {
        var isOnLine = _rng.Chance(0.5);
        var hasReleases = _rng.Chance(0.3);
        var scenario = new JsonObject
        {
            ["travel"] = new JsonObject
            {
                ["metric"] = "euclidean",
                ["speedKmh"] = 60,
                ["speedFactors"] = Rows(_rng.Pick([0, 1, 1, 2, 3]), SpeedFactor),
            },
            ["bans"] = Rows(_rng.Pick([0, 0, 1, 3]), _ => Ban(stops)),
            ["retail"] = new JsonObject
            {
                ["windows"] = _rng.Chance(0.25) ? "soft" : "hard",
                ["earlyPenaltyPerMinute"] = _rng.Pick([0, 0, 0, 0.5]),
                ["latePenalty"] = 40,
                ["split"] = _rng.Chance(0.3),
                ["carriers"] = Rows(1, _ => Carrier()),
                ["fleets"] = Rows(_rng.Between(1, 2), Fleet),
                ["stops"] = Rows(stops, index => Stop(index, isOnLine, hasReleases)),
            },
        };
        return scenario.ToJsonString();
    }

    private static JsonArray Rows(int count, Func<int, JsonObject> row) => [.. Enumerable.Range(0, count).Select(row)];

    private JsonObject SpeedFactor(int index) =>
        new()
        {
            ["from"] = (200 * index) + Tens(0, 9),
            ["to"] = (200 * index) + Tens(10, 20),
            ["factor"] = _rng.Pick([0.25, 0.5, 0.5, 0.8, 1.5, 2]),
        };

    private JsonObject Ban(int stops)
    {
        var from = Tens(0, 40);
        return new()
        {
            ["from"] = from,
            ["to"] = from + Tens(1, 9),
            ["places"] = new JsonArray(_rng.Chance(0.3) ? "K" : $"s{_rng.Next(stops)}"),
        };
    }

    private JsonObject Carrier() =>
        new()
        {
            ["id"] = "K",
            ["x"] = 0,
            ["y"] = 0,
            ["departAt"] = _rng.Chance(0.25) ? Tens(0, 10) : null,
        };

    private JsonObject Fleet(int index) =>
        new()
        {
            ["id"] = $"f{index}",
            ["owner"] = "K",
            ["capacity"] = _rng.Pick([6, 10, 30]),
            ["count"] = _rng.Pick<int?>([1, 2, null]),
            ["closes"] = _rng.Chance(0.5) ? Tens(20, 80) : null,
            ["maxMinutes"] = _rng.Chance(0.5) ? Tens(10, 45) : null,
            ["costPerUse"] = _rng.Pick([0, 100]),
            ["costPerKm"] = _rng.Pick([0, 1]),
            ["costPerHour"] = _rng.Pick([0, 30, 60]),
            ["reloadMinutes"] = _rng.Pick<int?>([null, null, 0, 20]),
            ["returns"] = _rng.Chance(0.7),
            ["breakAfterMinutes"] = _rng.Pick([40, 60, 90, 150]),
            ["breakMinutes"] = _rng.Pick([15, 30, 45]),
        };

    private JsonObject Stop(int index, bool isOnLine, bool hasReleases)
    {
        var from = _rng.Chance(0.6) ? Tens(0, 35) : 0;
        return new()
        {
            ["id"] = $"s{index}",
            ["owner"] = "K",
            ["x"] = Tens(-5, 9),
            ["y"] = isOnLine ? 0 : Tens(-5, 5),
            ["quantity"] = _rng.Between(1, 8),
            ["serviceMinutes"] = Tens(0, 2),
            ["from"] = from,
            ["to"] = _rng.Chance(0.7) ? from + Tens(0, 20) : null,
            ["ready"] = hasReleases ? Tens(0, 20) : null,
        };
    }

    private int Tens(int least, int most) => 10 * _rng.Between(least, most);
}
