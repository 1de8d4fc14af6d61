using System.ComponentModel;
using FreightMarket.Model.Travel;

namespace FreightMarket.Model;

/// <summary>Charges on trucks. Sections see them as <see cref="Drive.Charge"/>.</summary>
internal sealed record Policy
{
    public static readonly Policy None = new();

    [Description("Paid by a vehicle for each km, loaded or empty.")]
    public double ChargePerKm { get; init; }

    [Description("An area that vehicles pay to enter.")]
    public Cordon? Cordon { get; init; }

    [Description("Turns charges into minutes, for retail's costs and for the choice of paths on a network.")]
    [Positive]
    public double ValueOfTimePerHour { get; init; } = 60;

    public double AsMinutes(double charge) => charge * 60 / ValueOfTimePerHour;
}

/// <summary>Inside are the listed places, and everything within the radius of the centre.</summary>
internal sealed record Cordon
{
    [Description("Paid by a vehicle each time it enters.")]
    public double Toll { get; init; }

    [Description("Ids of places, or of rows that have their own location, that lie inside.")]
    public IReadOnlyList<string>? Places { get; init; }

    [Description("The place at the centre of a round cordon.")]
    public string? Centre { get; init; }

    [Description("The straight-line radius of a round cordon.")]
    public double? RadiusKm { get; init; }
}
