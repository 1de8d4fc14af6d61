using FreightMarket.Input;
using FreightMarket.Model.Exchange;

namespace FreightMarket.UnitTests.Exchange;

/// <summary>
/// Three carriers on a straight road, where a km takes a minute and costs 1. Alone, the shipment "up" costs A 60, B 100
/// and C 160. The shipment "down" costs each as much alone, but nothing on A's way home from "up".
/// </summary>
internal static class OneRoad
{
    public const string Text = """
        {
          "travel": { "metric": "euclidean", "speedKmh": 60 },
          "exchange": {
            "carriers": [
              { "id": "A", "x": 0, "y": 0 }, { "id": "B", "x": 70, "y": 0 }, { "id": "C", "x": 100, "y": 0 }
            ],
            "fleets": [
              { "id": "a", "owner": "A", "count": 1, "capacity": 4, "costPerKm": 1 },
              { "id": "b", "owner": "B", "count": 1, "capacity": 4, "costPerKm": 1 },
              { "id": "c", "owner": "C", "count": 1, "capacity": 4, "costPerKm": 1 }
            ],
            "shipments": [
              { "id": "up", "released": 10, "pickupX": 20, "pickupY": 0, "deliveryX": 30, "deliveryY": 0,
                "pickupFrom": 200, "pickupTo": 260, "quantity": 3, "price": 170 },
              { "id": "down", "released": 50, "pickupX": 30, "pickupY": 0, "deliveryX": 20, "deliveryY": 0,
                "pickupFrom": 300, "quantity": 2, "price": 170 }
            ]
          }
        }
        """;

    /// <summary>Semicolons part the settings. Each is one of the exchange, unless it starts with a slash.</summary>
    public static LoadedScenario Load(string settings = "") =>
        ScenarioReader.Parse(
            Text,
            settings
                .Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Select(setting => (setting[0] == '/' ? setting[1..] : $"exchange.{setting}").Replace('\'', '"'))
                .ToArray()
        );

    public static async Task<ExchangeResult> Run(string settings = "") =>
        (await InProcess.Run(Load(settings).Scenario)).Exchange;
}
