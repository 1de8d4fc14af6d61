using System.ComponentModel;

namespace FreightMarket.Model;

/// <summary>Charges on trucks. Sections see them as <see cref="Drive.Charge"/>.</summary>
internal sealed record Policy
{
    public static readonly Policy None = new();

    [Description("Paid by a vehicle for each km, loaded or empty.")]
    public double ChargePerKm { get; init; }

    [Description("An area that vehicles pay to drive in, or may not enter.")]
    public Cordon? Cordon { get; init; }

    [Description("The classes of vehicle that pay the charges and the toll; absent means all vehicles.")]
    public IReadOnlyList<string>? Classes { get; init; }

    [Description("Turns charges into minutes, for retail's costs and for the choice of paths on a network.")]
    [Positive]
    public double ValueOfTimePerHour { get; init; } = 60;

    public bool HasCharges => ChargePerKm > 0 || Cordon is { Toll: > 0 } or { ChargePerKm: > 0 };

    public double AsMinutes(double charge) => charge * 60 / ValueOfTimePerHour;

    /// <summary>The class is null for a vehicle that has none, which no list of classes binds.</summary>
    public Treatment TreatmentOf(string? vehicleClass) =>
        new(
            IsCharged: HasCharges && Classes?.Contains(vehicleClass) != false,
            IsShutOut: Cordon?.ClosedTo?.Contains(vehicleClass) == true
        );

    public Policy WithoutCharges() =>
        this with
        {
            ChargePerKm = 0,
            Cordon = Cordon is null ? null : Cordon with { Toll = 0, ChargePerKm = 0 },
        };
}

/// <summary>Inside are the listed places, and everything within the radius of the centre.</summary>
internal sealed record Cordon
{
    [Description("Paid by a vehicle each time it enters.")]
    public double Toll { get; init; }

    [Description("Paid by a vehicle for each km inside, on top of the policy's chargePerKm.")]
    public double ChargePerKm { get; init; }

    [Description("The classes of vehicle that may not drive inside.")]
    public IReadOnlyList<string>? ClosedTo { get; init; }

    [Description("Ids of places, or of rows that have their own location, that lie inside.")]
    public IReadOnlyList<string>? Places { get; init; }

    [Description("The place at the centre of a round cordon.")]
    public string? Centre { get; init; }

    [Description("The straight-line radius of a round cordon.")]
    public double? RadiusKm { get; init; }

    /// <summary>False where it only marks an area to count in.</summary>
    public bool BindsAnyone => Toll + ChargePerKm > 0 || ClosedTo is { Count: > 0 };
}
