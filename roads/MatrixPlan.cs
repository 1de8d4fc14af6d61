using System.Buffers;
using System.Runtime.CompilerServices;

namespace FreightMarket.Roads;

/// <summary>The shape of a matrix of drives on the roads, before they are found.</summary>
/// <param name="Nodes">The node of each row and column.</param>
internal sealed record MatrixPlan(int[] Nodes, bool HasCharges)
{
    /// <summary>Finds the drives from the node of one row to each of the <see cref="Nodes"/>.</summary>
    public delegate void RowFinder(int row, Span<Drive> drives);

    public bool HasKm { get; init; } = true;

    /// <summary>Each row is found by itself, so the matrix is the same on any number of threads.</summary>
    public TravelMatrix Fill(Workers workers, params RowFinder[] byState)
    {
        var cells = Nodes.Length * Nodes.Length;
        var matrix = new TravelMatrix(
            Nodes.Length,
            new double[cells],
            HasKm ? new double[cells] : null,
            HasCharges ? new double[cells] : null
        )
        {
            ByState = StateMinutes.For(cells, byState.Length),
        };
        workers.Share(Nodes.Length, (_, row) => FillRow(matrix, row, byState));
        return matrix;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRow(TravelMatrix matrix, int row, RowFinder[] byState)
    {
        var borrowed = ArrayPool<Drive>.Shared.Rent(Nodes.Length);
        var drives = borrowed.AsSpan(0, Nodes.Length);
        var first = row * Nodes.Length;
        byState[0](row, drives);
        for (var column = 0; column < drives.Length; column++)
        {
            matrix.Minutes[first + column] = drives[column].Minutes;
            matrix.Km?[first + column] = drives[column].Km;
            matrix.Charges?[first + column] = drives[column].Charge;
        }

        for (var state = 0; state < matrix.ByState?.States; state++)
        {
            // The drives of the first state are at hand.
            if (state > 0)
            {
                byState[state](row, drives);
            }

            for (var column = 0; column < drives.Length; column++)
            {
                matrix.ByState.Minutes[((first + column) * byState.Length) + state] = drives[column].Minutes;
            }
        }

        ArrayPool<Drive>.Shared.Return(borrowed);
    }
}
