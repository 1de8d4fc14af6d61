using System.ComponentModel;

namespace FreightMarket.Model.Network;

/// <summary>Whose rules of access hold on a map.</summary>
internal enum VehicleKind
{
    Truck,
    Car,
    Bicycle,
}

/// <summary>Whether times on a map allow for what slows a vehicle down.</summary>
internal enum MapDelays
{
    Typical,
    None,
}

/// <summary>A vehicle for which a map is read, as the scenario gives it.</summary>
internal sealed record StreetVehicle
{
    [Description("Whose rules of access hold.")]
    public VehicleKind Kind { get; init; }

    [Description("Its laden weight; absent means 12 for a truck, 2 for a car and 0.3 for a bicycle.")]
    [Between(0.001, 1_000)]
    public double? Tonnes { get; init; }

    [Description("Its height in metres; absent means 3.5 for a truck, 1.6 for a car and 1.8 for a bicycle.")]
    [Between(0.001, 100)]
    public double? HeightM { get; init; }
}

/// <summary>A vehicle with every default filled in. Equal vehicles drive the same links of a map.</summary>
/// <param name="Kmh">The speed at which a bicycle rides; null for a motor vehicle.</param>
internal sealed record MapVehicle(VehicleKind Kind, double Tonnes, double HeightM, double? Kmh)
{
    public const double BicycleKmh = 18;

    /// <summary>Up to this weight a truck is a van.</summary>
    private const double MostVanTonnes = 3.5;

    public bool IsBicycle => Kind == VehicleKind.Bicycle;

    /// <summary>Whether the rules for heavy goods vehicles bind it.</summary>
    public bool IsHeavy => Kind == VehicleKind.Truck && Tonnes > MostVanTonnes;

    public double WidthM =>
        Kind switch
        {
            VehicleKind.Truck => 2.5,
            VehicleKind.Car => 1.8,
            _ => 1,
        };

    public static MapVehicle Of(TravelSettings travel, VehicleProfile profile = default) =>
        Of(profile.Vehicle ?? travel.Vehicle, profile.MaxKmh);

    public static MapVehicle Of(StreetVehicle? vehicle, double? maxKmh = null) =>
        vehicle?.Kind switch
        {
            VehicleKind.Car => new(vehicle.Kind, vehicle.Tonnes ?? 2, vehicle.HeightM ?? 1.6, null),
            VehicleKind.Bicycle => new(
                vehicle.Kind,
                vehicle.Tonnes ?? 0.3,
                vehicle.HeightM ?? 1.8,
                maxKmh ?? BicycleKmh
            ),
            _ => new(VehicleKind.Truck, vehicle?.Tonnes ?? 12, vehicle?.HeightM ?? 3.5, null),
        };
}

/// <summary>The speed on a class of roads, where the map gives no limit.</summary>
internal sealed record RoadSpeed
{
    [Description("A value of the highway tag, such as residential.")]
    public required string Highway { get; init; }

    [Description("The speed on such roads.")]
    [Between(0.1, 1_000)]
    public required double Kmh { get; init; }
}
