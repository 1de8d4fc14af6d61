using System.ComponentModel;
using FreightMarket.Model.Network;

namespace FreightMarket.Model.Market;

/// <summary>A trucking company, at its base.</summary>
internal sealed record Company : Located, IClassedVehicles
{
    [Description("Each makes at most one tour.")]
    public required int Vehicles { get; init; }

    [Description("The name by which policies know its vehicles, such as heavy or electric.")]
    public string? Class { get; init; }

    [Description("Kilograms of CO2 for a km, loaded or empty, instead of the factors in city.emissions.")]
    public double? KgPerKm { get; init; }

    [Description("What its vehicles are, which decides the roads of a map that they drive; absent means travel's.")]
    public StreetVehicle? Vehicle { get; init; }

    [Description("Its vehicles never drive faster; absent means no limit, and 18 for a bicycle.")]
    [Between(1, 1_000)]
    public double? MaxKmh { get; init; }

    [Description("Its own vehicles' capacity, instead of the market's.")]
    public double? Capacity { get; init; }

    [Description("Its own cost of an hour of travel, instead of the market's.")]
    public double? CostPerHour { get; init; }

    [Description("Its own cost of a unit, instead of the market's.")]
    public double? CostPerUnit { get; init; }

    [Description("How it plans its tours, instead of the market's routing.")]
    public MarketRouting? Routing { get; init; }

    [Description("Scales the work of its searches, instead of the market's effort.")]
    [Between(0, 1_000)]
    public double? Effort { get; init; }

    [Description("Companies of one owner are one firm, with one plan and one quantity.")]
    public string? Owner { get; init; }

    [Description("How it bids in the auction.")]
    public CompanyStrategy Strategy { get; init; }

    [Description("Under the strategy shade, it bids this share of a node's value.")]
    [Between(0, 10)]
    public double? BidShare { get; init; }

    [Description("Of the companies in one ring, only the one that values a node most bids for it.")]
    public string? Ring { get; init; }

    [Description("Taken from its net profit on each day that it is in the market.")]
    public double FixedCostPerDay { get; init; }

    [Description("It leaves for good once this, with each day's net profit added, is below 0; absent means never.")]
    public double? Cash { get; init; }

    [Description("The day on which it enters the market.")]
    [Between(1, MarketSection.MostDays)]
    public int FirstDay { get; init; } = 1;

    public VehicleProfile Profile => new(Class, Vehicle, MaxKmh);
}
