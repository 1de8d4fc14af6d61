using System.ComponentModel;
using FreightMarket.Model.Network;

namespace FreightMarket.Model;

/// <summary>A company that owns fleets.</summary>
internal sealed record Carrier : IIdentified
{
    [Description("Unique among carriers.")]
    public required string Id { get; init; }

    [Description("It may carry orders of this level or lower.")]
    public int ServiceLevel { get; init; } = 1;

    [Description("The rail terminals that it collects from; absent means all.")]
    public IReadOnlyList<string>? Terminals { get; init; }
}

/// <summary>A carrier's pool of identical vehicles, shared by intermodal and truckload.</summary>
internal sealed record Fleet : IClassedVehicles
{
    [Description("Unique among fleets.")]
    public required string Id { get; init; }

    [Description("The carrier that owns it.")]
    public required string Carrier { get; init; }

    [Description("Intermodal uses tractor, flatcar20, flatcar40, truck and trailer; truckload takes any name.")]
    public required string Type { get; init; }

    [Description("How many may be in use at one moment, over all sections.")]
    public required int Count { get; init; }

    [Description("Paid for each leg or trip.")]
    public required double CostPerUse { get; init; }

    [Description("Paid for each km, loaded or empty.")]
    public required double CostPerKm { get; init; }

    [Description("Its base. Only fleets with a base take truckloads.")]
    public string? Place { get; init; }

    [Description("The commodities that it can carry; absent means all.")]
    public IReadOnlyList<string>? Carries { get; init; }

    [Description("The intermodal configurations that it may join; absent means all.")]
    [Between(1, 5)]
    public IReadOnlyList<int>? Configurations { get; init; }

    [Description("The name by which policies know its vehicles, such as heavy or electric.")]
    public string? Class { get; init; }

    [Description("Kilograms of CO2 for a km, loaded or empty, instead of the factors in city.emissions.")]
    public double? KgPerKm { get; init; }

    [Description("What its vehicles are, which decides the roads of a map that they drive; absent means travel's.")]
    public StreetVehicle? Vehicle { get; init; }

    [Description("Its vehicles never drive faster; absent means no limit, and 18 for a bicycle.")]
    [Between(1, 1_000)]
    public double? MaxKmh { get; init; }

    public VehicleProfile Profile => new(Class, Vehicle, MaxKmh);
}
