using FreightMarket.Model.Intermodal;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>A drive between two places, by their ids.</summary>
internal sealed record Road(string From, string To, LegDrives Drives);

/// <summary>
/// All that one forwarder knows: its own orders, the trains and fleets that could serve them, and the drives between.
/// </summary>
/// <param name="Forwarder">Null for the planner of the orders that name none.</param>
internal sealed record ForwarderSlice(
    string? Forwarder,
    long Seed,
    IntermodalSection Section,
    IReadOnlyList<Carrier> Carriers,
    IReadOnlyList<Fleet> Fleets,
    IReadOnlyList<Road> Roads
)
{
    /// <summary>A slice for each forwarder, in the order of their ids.</summary>
    public static IReadOnlyList<ForwarderSlice> All(Scenario scenario, Geography geography) =>
        [
            .. scenario
                .Intermodal!.Orders.GroupBy(order => order.Forwarder)
                .OrderBy(orders => orders.Key, StringComparer.Ordinal)
                .Select(orders => Of(scenario, geography, [.. orders]) with { Forwarder = orders.Key }),
        ];

    /// <summary>What is public: the rules, trains and fleets, without any order or drive.</summary>
    public static ForwarderSlice Supply(Scenario scenario) =>
        new(
            null,
            scenario.Seed,
            scenario.Intermodal! with
            {
                Orders = [],
            },
            scenario.Carriers,
            [.. scenario.Fleets.Where(fleet => VehicleConfiguration.Types.Contains(fleet.Type))],
            []
        );

    public static ForwarderSlice Of(Scenario scenario, Geography geography, IReadOnlyList<Order> orders)
    {
        var section = scenario.Intermodal!;
        var profiles = LegDrives.ProfilesIn(scenario);
        var roads = orders
            .SelectMany(section.DrivesOf)
            .Distinct()
            .Select(ends => new Road(ends.From, ends.To, LegDrives.Between(geography, profiles, ends.From, ends.To)));
        Train[] trains = [.. section.Trains.Where(train => orders.Any(train.RunsWithin))];
        return Supply(scenario) with
        {
            Section = section with { Orders = orders, Trains = trains },
            Roads = [.. roads],
        };
    }
}
