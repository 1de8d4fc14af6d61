using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>Fleets of one carrier, by its position, that make up a configuration.</summary>
internal sealed record Vehicle(int Carrier, int Configuration, BoxLoad Load, Fleet[] Fleets);

/// <summary>Every vehicle that the carriers can make up, and which carriers may take a leg.</summary>
internal sealed class VehicleCatalog(ForwarderSlice slice)
{
    public const char Yes = 'y';

    public Vehicle[] Vehicles { get; } =
    [
        .. from carrier in slice.Carriers.Index()
        from configuration in VehicleConfiguration.All
        from fleets in MakeUp(
            configuration,
            [.. slice.Fleets.Where(fleet => fleet.Carrier == carrier.Item.Id && fleet.Count > 0)]
        )
        let load = configuration.Boxes40 > 0 ? BoxLoad.Forty
        : configuration.Boxes20 > 1 ? BoxLoad.TwoTwenties
        : BoxLoad.Twenty
        select new Vehicle(carrier.Index, configuration.Number, load, fleets),
    ];

    public double MostBoxesAtOnce { get; } = slice.Fleets.Sum(fleet => 2.0 * fleet.Count);

    /// <summary>A letter for each carrier, so that equal answers are equal keys.</summary>
    public string Allowed(Order order, TimedDrive leg) =>
        new([.. slice.Carriers.Select(carrier => MayTake(carrier, order, leg) ? Yes : '-')]);

    private static bool MayTake(Carrier carrier, Order order, TimedDrive leg) =>
        carrier.ServiceLevel >= order.ServiceLevel
        && (
            leg.Kind == LegKind.Second
                ? carrier.Terminals?.Contains(leg.Road.From)
                : order.Carriers?.Contains(carrier.Id)
        ) != false;

    private static IEnumerable<Fleet[]> MakeUp(VehicleConfiguration configuration, Fleet[] fleets) =>
        configuration.Pieces.Aggregate(
            (IEnumerable<Fleet[]>)
                [
                    [],
                ],
            (vehicles, type) =>
                from vehicle in vehicles
                from fleet in fleets
                where fleet.Type == type && fleet.Configurations?.Contains(configuration.Number) != false
                select (Fleet[])[.. vehicle, fleet]
        );
}
