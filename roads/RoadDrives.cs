using FreightMarket.Roads.Paths;

namespace FreightMarket.Roads;

/// <summary>
/// The drives among many nodes, sent and stored as the roads that they are found on. A matrix grows with the square of
/// its sites, so for thousands of them it is far larger than the map.
/// </summary>
internal sealed class RoadDrives
{
    private readonly Lock _finding = new();
    private TravelMatrix? _matrix;

    public required MatrixPlan Plan { get; init; }

    /// <summary>One for each <see cref="TrafficState"/>; none on a street map.</summary>
    public TruckRoads[] Roads { get; init; } = [];

    /// <summary>On a street map, one for each state of traffic.</summary>
    public SiteHierarchy[] Hierarchies { get; init; } = [];

    /// <summary>
    /// The matrix, which the first call finds. One that is <paramref name="withoutKm"/> is half as large, for a solver
    /// that needs the km only of the drives that it chooses.
    /// </summary>
    public TravelMatrix Matrix(bool withoutKm = false) => _matrix ?? Find(withoutKm);

    /// <summary>The whole drive between two rows. If the matrix has no km, it takes a search.</summary>
    public Drive Between(int from, int to)
    {
        if (Matrix() is var matrix && (matrix.Km is not null || !Plan.HasKm))
        {
            return matrix.Between(from, to);
        }

        if (Hierarchies is [var hierarchy, ..])
        {
            return hierarchy.FindDrive(from, to);
        }

        Span<Drive> drive = stackalloc Drive[1];
        Roads[0].FindDrives(Plan.Nodes[from], [Plan.Nodes[to]], drive);
        return drive[0];
    }

    /// <summary>Spares an actor on this silo the search for a matrix that is at hand.</summary>
    public void Remember(TravelMatrix matrix) => _matrix = matrix;

    /// <summary>Frees the matrix. It is found again if it is asked for.</summary>
    public void Forget() => _matrix = null;

    private TravelMatrix Find(bool withoutKm)
    {
        lock (_finding)
        {
            MatrixPlan.RowFinder[] finders = [.. Roads.Select(RowsOf), .. Hierarchies.Select(RowsOf)];
            return _matrix ??= (Plan with { HasKm = Plan.HasKm && !withoutKm }).Fill(Workers.Current, finders);
        }
    }

    private static MatrixPlan.RowFinder RowsOf(SiteHierarchy hierarchy) => hierarchy.FindDrives;

    private MatrixPlan.RowFinder RowsOf(TruckRoads roads) =>
        (row, drives) => roads.FindDrives(Plan.Nodes[row], Plan.Nodes, drives);
}
