using System.Buffers;
using System.Runtime.CompilerServices;

namespace FreightMarket.Roads;

/// <summary>The shape of a matrix of drives on the roads, before they are found.</summary>
/// <param name="Nodes">The node of each row and column.</param>
/// <param name="Starts">When each interval of the day starts; empty where times do not change over the day.</param>
/// <param name="Demands">The demand that holds in each interval.</param>
internal sealed record MatrixPlan(int[] Nodes, bool HasCharges, double[] Starts, int[] Demands)
{
    /// <summary>Finds the drives from the node of one row to each of the <see cref="Nodes"/>.</summary>
    public delegate void RowFinder(int row, Span<Drive> drives);

    public bool HasKm { get; init; } = true;

    /// <summary>Each row is found by itself, so the matrix is the same on any number of threads.</summary>
    public TravelMatrix Fill(Workers workers, params RowFinder[] byDemand)
    {
        var cells = Nodes.Length * Nodes.Length;
        var matrix = new TravelMatrix(
            Nodes.Length,
            new double[cells],
            HasKm ? new double[cells] : null,
            HasCharges ? new double[cells] : null
        )
        {
            Periods = Starts.Length > 0 ? new TravelPeriods(Starts, new double[cells * Starts.Length]) : null,
        };
        workers.Share(Nodes.Length, (_, row) => FillRow(matrix, row, byDemand));
        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRow(TravelMatrix matrix, int row, RowFinder[] byDemand)
    {
        var borrowed = ArrayPool<Drive>.Shared.Rent(Nodes.Length);
        var drives = borrowed.AsSpan(0, Nodes.Length);
        var first = row * Nodes.Length;
        byDemand[0](row, drives);
        for (var column = 0; column < drives.Length; column++)
        {
            matrix.Minutes[first + column] = drives[column].Minutes;
            matrix.Km?[first + column] = drives[column].Km;
            matrix.Charges?[first + column] = drives[column].Charge;
        }

        // The base demand comes first, since its drives are at hand.
        foreach (var intervals in Enumerable.Range(0, Starts.Length).GroupBy(DemandOf).OrderBy(same => same.Key))
        {
            if (intervals.Key > 0)
            {
                byDemand[intervals.Key](row, drives);
            }

            foreach (var interval in intervals)
            {
                for (var column = 0; column < drives.Length; column++)
                {
                    matrix.Periods!.Minutes[((first + column) * Starts.Length) + interval] = drives[column].Minutes;
                }
            }
        }

        ArrayPool<Drive>.Shared.Return(borrowed);
    }

    private int DemandOf(int interval) => Demands[interval];
}
