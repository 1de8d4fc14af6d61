using System.ComponentModel;

namespace FreightMarket.Model.Network;

/// <summary>Whose rules of access hold on a map.</summary>
internal enum VehicleKind
{
    Truck,
    Car,
}

/// <summary>The vehicle for which a map is read.</summary>
internal sealed record StreetVehicle
{
    [Description("Whose rules of access hold.")]
    public VehicleKind Kind { get; init; }

    [Description("Its laden weight; absent means 12 for a truck, and 2 for a car.")]
    [Between(0.001, 1_000)]
    public double? Tonnes { get; init; }

    [Description("Its height in metres; absent means 3.5 for a truck, and 1.6 for a car.")]
    [Between(0.001, 100)]
    public double? HeightM { get; init; }

    public double Weight => Tonnes ?? (Kind == VehicleKind.Truck ? 12 : 2);

    public double Height => HeightM ?? (Kind == VehicleKind.Truck ? 3.5 : 1.6);

    /// <summary>In metres.</summary>
    public double Width => Kind == VehicleKind.Truck ? 2.5 : 1.8;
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
