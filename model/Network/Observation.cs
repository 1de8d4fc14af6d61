using System.ComponentModel;

namespace FreightMarket.Model.Network;

/// <summary>A flow or a time measured on one link, as the scenario gives it.</summary>
internal sealed record Observation
{
    [Description("The link's id, which in a TNTP file is its position from 1; or give from and to, or lat and lon.")]
    public string? Link { get; init; }

    [Description("The node that the link leaves.")]
    public string? From { get; init; }

    [Description("The node that the link enters.")]
    public string? To { get; init; }

    [Description("Where it was measured, in degrees; the link is the nearest that runs along the bearing.")]
    [AlsoTitled("latitude")]
    [Between(-90, 90)]
    public double? Lat { get; init; }

    [Description("Longitude in degrees.")]
    [AlsoTitled("longitude", "long", "lng")]
    [Between(-180, 180)]
    public double? Lon { get; init; }

    [Description("The direction of travel in degrees clockwise from north; a one-way street needs none.")]
    [AlsoTitled("heading")]
    [Between(0, 360)]
    public double? Bearing { get; init; }

    [Description("The period in which it was measured; absent means outside the periods.")]
    public string? Period { get; init; }

    [Description("Vehicles an hour.")]
    public double? Flow { get; init; }

    [Description("The time to drive the link.")]
    public double? Minutes { get; init; }
}

/// <summary>Whether observations replace the modelled times of their links, or calibrate the whole model.</summary>
internal enum Monitoring
{
    Override,
    Calibrate,
}
