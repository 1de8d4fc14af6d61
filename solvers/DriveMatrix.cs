using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers;

/// <summary>
/// The drives that a search keeps at hand for one class of vehicle, row by row and also reversed. A drive's cell is the
/// same in all three arrays.
/// </summary>
internal sealed class DriveMatrix
{
    /// <param name="km">Null where they do not matter.</param>
    public DriveMatrix(int size, double[] minutes, double[]? km, double[]? charges)
        : this(size, minutes, km, charges, reversed: null)
    {
        if (!IsSymmetric(Minutes) || !IsSymmetric(Km) || (Charges is not null && !IsSymmetric(Charges)))
        {
            Reversed = new(
                size,
                Transposed(Minutes),
                km is null ? null : Transposed(km),
                charges is null ? null : Transposed(charges),
                this
            );
        }
    }

    private DriveMatrix(int size, double[] minutes, double[]? km, double[]? charges, DriveMatrix? reversed)
    {
        Size = size;
        Minutes = minutes;
        Km = km ?? minutes;
        Charges = charges;
        Reversed = reversed ?? this;
    }

    public int Size { get; }

    public double[] Minutes { get; }

    public double[] Km { get; }

    /// <summary>In the search's units; null where there are none.</summary>
    public double[]? Charges { get; }

    /// <summary>Its rows are the drives into a site, so that an insertion reads two rows and no column.</summary>
    public DriveMatrix Reversed { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Cell(int from, int to) => (from * Size) + to;

    public double MinutesBetween(int from, int to) => Minutes[Cell(from, to)];

    public double ChargeBetween(int from, int to) => Charges?[Cell(from, to)] ?? 0;

    private double[] Transposed(double[] cells)
    {
        var transposed = new double[cells.Length];
        for (var cell = 0; cell < cells.Length; cell++)
        {
            var (from, to) = Math.DivRem(cell, Size);
            transposed[cell] = cells[Cell(to, from)];
        }

        return transposed;
    }

    private bool IsSymmetric(double[] cells)
    {
        for (var from = 0; from < Size; from++)
        {
            for (var to = 0; to < from; to++)
            {
                if (cells[Cell(from, to)] != cells[Cell(to, from)])
                {
                    return false;
                }
            }
        }

        return true;
    }
}
