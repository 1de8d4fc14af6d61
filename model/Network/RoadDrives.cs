using FreightMarket.Model.Travel;

namespace FreightMarket.Model.Network;

/// <summary>
/// The drives among many nodes, sent and stored as the roads that they are found on. A matrix grows with the square of
/// its sites, so for thousands of them it is far larger than the map.
/// </summary>
internal sealed class RoadDrives
{
    private readonly Lock _finding = new();
    private TravelMatrix? _matrix;

    public required MatrixPlan Plan { get; init; }

    /// <summary>In the order of <see cref="RoadNetwork.Demands"/>.</summary>
    public required TruckRoads[] ByDemand { get; init; }

    /// <summary>The matrix, which the first call finds.</summary>
    public TravelMatrix Matrix(Workers workers) => _matrix ?? Find(workers);

    /// <summary>Spares an actor on this silo the search for a matrix that is at hand.</summary>
    public void Remember(TravelMatrix matrix) => _matrix = matrix;

    private TravelMatrix Find(Workers workers)
    {
        lock (_finding)
        {
            return _matrix ??= Plan.Fill(workers, (demand, origin, drives) =>
                ByDemand[demand].FindDrives(origin, Plan.Nodes, drives)
            );
        }
    }
}
