namespace FreightMarket.Roads.Paths;

/// <summary>A matrix of drives, looked up by the network's nodes.</summary>
internal sealed class KnownDrives
{
    private readonly int[] _rows;
    private readonly TravelMatrix _matrix;

    /// <param name="nodes">The node of each row.</param>
    public KnownDrives(int[] nodes, TravelMatrix matrix)
    {
        _matrix = matrix;
        _rows = new int[nodes.Max() + 1];
        Array.Fill(_rows, -1);
        foreach (var (row, node) in nodes.Index())
        {
            _rows[node] = row;
        }
    }

    public bool Has(int node) => node < _rows.Length && _rows[node] >= 0;

    public Drive Between(int origin, int destination) => _matrix.Between(_rows[origin], _rows[destination]);
}
