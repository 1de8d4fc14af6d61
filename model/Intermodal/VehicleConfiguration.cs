namespace FreightMarket.Model.Intermodal;

/// <summary>
/// One of five ways in which Anghinolfi and others make up a vehicle: a piece of each type, all of one carrier.
/// </summary>
internal sealed record VehicleConfiguration(int Number, IReadOnlyList<string> Pieces, int Boxes20, int Boxes40)
{
    public static readonly IReadOnlyList<VehicleConfiguration> All =
    [
        new(1, ["tractor", "flatcar20"], 1, 0),
        new(2, ["tractor", "flatcar40"], 1, 0),
        new(3, ["tractor", "flatcar40"], 0, 1),
        new(4, ["truck"], 1, 0),
        new(5, ["truck", "trailer"], 2, 0),
    ];

    public static readonly IReadOnlyList<string> Types =
    [
        .. All.SelectMany(configuration => configuration.Pieces).Distinct(),
    ];

    public static bool IsPowerUnit(Fleet fleet) => fleet.Type is "tractor" or "truck";

    public static VehicleConfiguration? Find(int number) => All.ElementAtOrDefault(number - 1);
}
