using FreightMarket.Model.Retail;

namespace FreightMarket.Roads.Journeys;

/// <summary>Cuts the orders that no allowed vehicle can hold, under retail.split.</summary>
internal static class OrderSplitting
{
    /// <summary>Retail's stops, among which a split order appears once for each of its parts.</summary>
    public static IEnumerable<RetailStop> Visits(Scenario scenario, Geography geography)
    {
        if (!scenario.Retail!.Split)
        {
            return scenario.Retail.Stops;
        }

        var retailIndex = new RetailIndex(scenario, geography);
        var visits =
            from stop in scenario.Retail.Stops
            let parts = checked((int)Parts(retailIndex, stop))
            from part in Enumerable.Repeat(stop.OneOf(parts), parts)
            select part;
        return visits;
    }

    /// <summary>The fewest equal parts that an allowed vehicle holds, or 1 if no number of parts would help.</summary>
    public static double Parts(RetailIndex retailIndex, RetailStop stop) =>
        retailIndex
            .VehiclesOf(stop.Owner)
            .Where(kind => kind.Count != 0 && retailIndex.MayServe(stop, kind))
            .Select(kind =>
                Math.Max(
                    Loads(stop.Quantity, kind.Capacity),
                    Math.Max(Loads(stop.Kg ?? 0, kind.MaxKg), Loads(stop.M3 ?? 0, kind.MaxM3))
                )
            )
            .Where(double.IsFinite)
            .DefaultIfEmpty(1)
            .Min();

    private static double Loads(double amount, double limit) =>
        amount <= limit + (Limits.Slack / 2) ? 1
        : limit > 0 ? Math.Ceiling(amount / (limit + (Limits.Slack / 2)))
        : double.PositiveInfinity;
}
