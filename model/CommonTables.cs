using System.ComponentModel;
using System.Text.Json.Serialization;

namespace FreightMarket.Model;

/// <summary>A row of a table that other rows can refer to.</summary>
internal interface IIdentified
{
    string Id { get; }
}

/// <summary>A row with a location: a place, its own coordinates, or a node of the road network.</summary>
internal abstract record Located : IIdentified
{
    [Description("Unique within its table.")]
    [JsonPropertyOrder(-2)]
    public required string Id { get; init; }

    [Description("The id of a place, instead of coordinates.")]
    [JsonPropertyOrder(-1)]
    public string? Place { get; init; }

    [Description("Kilometres east.")]
    [Signed]
    [JsonPropertyOrder(-1)]
    public double? X { get; init; }

    [Description("Kilometres north.")]
    [Signed]
    [JsonPropertyOrder(-1)]
    public double? Y { get; init; }

    [Description("Latitude in degrees.")]
    [Between(-90, 90)]
    [JsonPropertyOrder(-1)]
    public double? Lat { get; init; }

    [Description("Longitude in degrees.")]
    [Between(-180, 180)]
    [JsonPropertyOrder(-1)]
    public double? Lon { get; init; }

    [Description("A node of the road network.")]
    [JsonPropertyOrder(-1)]
    public string? Node { get; init; }
}

internal sealed record Place : Located;

internal sealed record Carrier : IIdentified
{
    [Description("Unique among carriers.")]
    public required string Id { get; init; }

    [Description("It may carry orders of this level or lower.")]
    public int ServiceLevel { get; init; } = 1;

    [Description("The rail terminals that it collects from; absent means all.")]
    public IReadOnlyList<string>? Terminals { get; init; }
}

internal sealed record Fleet : IIdentified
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
}

/// <summary>A drive that starts or ends at one of the places may not overlap the half-open period.</summary>
internal sealed record Ban
{
    [Description("When the ban begins.")]
    [Time]
    public required double From { get; init; }

    [Description("When trucks may drive again.")]
    [Time]
    public required double To { get; init; }

    [Description("Ids of places, or of rows that have their own location.")]
    public required IReadOnlyList<string> Places { get; init; }

    public static ILookup<string, Ban> ByPlace(IEnumerable<Ban> bans) =>
        bans.SelectMany(ban => ban.Places, (ban, place) => (Ban: ban, Place: place))
            .ToLookup(pair => pair.Place, pair => pair.Ban);
}
