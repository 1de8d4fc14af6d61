using FreightMarket.Solvers.Routing;

namespace FreightMarket.TestSupport.Routing;

/// <summary>Shipments between random points of a city of 30 km by 30 km, to be carried in a working day.</summary>
internal static class DayOfShipments
{
    /// <summary>
    /// Each stop has a window of the given length. Vans have two measures of load, and drive 30 km/h.
    /// </summary>
    public static RoutingProblem Problem(
        int shipments,
        long seed,
        double window = 180,
        Func<VehicleType, VehicleType> change = null
    )
    {
        var rng = new Rng(seed, "shipments");
        Point[] points =
        [
            .. Enumerable.Range(0, 2 * shipments).Select(_ => new Point(rng.Uniform(0, 30), rng.Uniform(0, 30))),
            new(15, 15),
        ];
        var travel = new RoutingTravel(points.Length, (from, to) => 2 * points[from].StraightTo(points[to]))
        {
            Km = (from, to) => points[from].StraightTo(points[to]),
        };
        var van = new VehicleType
        {
            Travel = travel,
            Depot = points.Length - 1,
            Capacity = new Load(8, 1_200),
            Closes = 720 + window,
            CostPerUse = 80,
            CostPerKm = 0.4,
            CostPerMinute = 0.5,
            PaysWaiting = true,
        };
        return new RoutingProblem
        {
            Stops = [.. Enumerable.Range(0, shipments).SelectMany(_ => Shipment())],
            Pairs =
            [
                .. Enumerable.Range(0, shipments).Select(shipment => new StopPair(2 * shipment, (2 * shipment) + 1)),
            ],
            Types = [change?.Invoke(van) ?? van],
        };

        RoutingStop[] Shipment()
        {
            var goods = new Load(rng.Between(1, 3), rng.Between(50, 500));
            var opens = rng.Between(30, 480);
            return
            [
                new(0, 5, opens, opens + window) { Pickup = goods },
                new(goods, 5, opens + 60, opens + 60 + window),
            ];
        }
    }
}
