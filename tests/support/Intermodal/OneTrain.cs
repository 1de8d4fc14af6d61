namespace FreightMarket.TestSupport.Intermodal;

/// <summary>A km takes a minute and costs 1. One box costs 10 + 50 + 10 by rail, and 200 by road.</summary>
internal static class OneTrain
{
    public const string Scenario = """
        { "travel": { "metric": "euclidean", "speedKmh": 60 },
          "places": [{ "id": "A", "x": 0, "y": 0 }, { "id": "S", "x": 10, "y": 0 }, { "id": "T", "x": 190, "y": 0 },
                     { "id": "B", "x": 200, "y": 0 }],
          "carriers": [{ "id": "K" }, { "id": "L" }],
          "fleets": [{ "id": "trucks", "carrier": "K", "type": "truck", "count": 1, "costPerUse": 0, "costPerKm": 1 },
                     { "id": "trailers", "carrier": "L", "type": "trailer", "count": 1, "costPerUse": 0,
                       "costPerKm": 0 }],
          "intermodal": { "loadMinutes": 5, "unloadMinutes": 5, "palletsPer20": 10, "palletsPer40": 20,
            "unservedPenalty": 99,
            "trains": [{ "id": "t", "origin": "S", "destination": "T", "departure": 60, "arrival": 160,
                         "slots20": 1, "slots40": 0, "cost20": 50, "cost40": 0 }],
            "orders": [{ "id": "o", "origin": "A", "destination": "B", "pallets": 10, "deadline": 600 }] } }
        """;
}
