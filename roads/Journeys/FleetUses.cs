namespace FreightMarket.Roads.Journeys;

/// <summary>When a result keeps the vehicles of the shared fleets busy. Unknown ids are passed over.</summary>
internal static class FleetUses
{
    public static IEnumerable<FleetUse> Of(Scenario scenario, RunResult result) =>
        Intermodal(scenario, result).Concat(Truckload(scenario, result));

    /// <summary>
    /// Legs are timed by the rules where possible, so that rounding in a result neither hides nor makes an overlap.
    /// </summary>
    public static IEnumerable<FleetUse> Intermodal(Scenario scenario, RunResult result)
    {
        if (scenario.Intermodal is null)
        {
            return [];
        }

        var timetable = new LegTimetable(scenario, Geography.Of(scenario, result.Network));
        var uses =
            from shipment in result.Intermodal?.Shipments ?? []
            from leg in shipment.Legs
            let timed = timetable.Of(shipment, leg)
            from fleet in leg.Fleets
            select new FleetUse(fleet, timed?.Start ?? leg.Start, timed?.End ?? leg.End);
        return uses;
    }

    public static IEnumerable<FleetUse> Truckload(Scenario scenario, RunResult result) =>
        from trip in (scenario.Truckload is null ? null : result.Truckload?.Trips) ?? []
        where trip.Count > 0
        select new FleetUse(trip.Fleet, trip.Departure, trip.Return, trip.Count);
}
