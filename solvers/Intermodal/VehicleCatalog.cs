using FreightMarket.Model.Intermodal;

namespace FreightMarket.Solvers.Intermodal;

/// <summary>Fleets of one carrier, by its position, that make up a configuration.</summary>
internal sealed record Vehicle(int Carrier, int Configuration, BoxLoad Load, Fleet[] Fleets);

/// <summary>Every vehicle that the carriers can make up.</summary>
internal sealed class VehicleCatalog(ForwarderSlice slice)
{
    public Vehicle[] Vehicles { get; } =
    [
        .. from carrier in slice.Carriers.Index()
        from configuration in VehicleConfiguration.All
        from fleets in MakeUp(
            configuration,
            [.. slice.Fleets.Where(fleet => fleet.Carrier == carrier.Item.Id && fleet.Count > 0)]
        )
        let load = BoxLoads.Of(configuration.Boxes20, configuration.Boxes40)
        select new Vehicle(carrier.Index, configuration.Number, load, fleets),
    ];

    public double MostBoxesAtOnce { get; } = slice.Fleets.Sum(fleet => 2.0 * fleet.Count);

    /// <summary>Every way to pick a fleet for each piece of the configuration.</summary>
    private static List<Fleet[]> MakeUp(VehicleConfiguration configuration, Fleet[] fleets)
    {
        List<Fleet[]> vehicles = [Array.Empty<Fleet>()];
        foreach (var type in configuration.Pieces)
        {
            var suitable = fleets.Where(fleet =>
                fleet.Type == type && fleet.Configurations?.Contains(configuration.Number) != false
            );
            vehicles = [.. vehicles.SelectMany(vehicle => suitable.Select(fleet => vehicle.Append(fleet).ToArray()))];
        }

        return vehicles;
    }
}
