using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FreightMarket.Solvers.Routing.Plain;

/// <summary>
/// A whole number for each drive, laid out for vector loads: the stops are padded to whole vectors, and one vector of
/// copies of the depot follows. Every number from <see cref="Depot"/> on means the depot.
/// </summary>
internal sealed class LegMatrix
{
    public const int Lanes = 8;

    private readonly int _width;
    private readonly int[] _outOf;
    private readonly int[] _into;

    /// <summary><paramref name="leg"/> is called with <paramref name="stops"/> as the number of the depot.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LegMatrix(int stops, Func<int, int, int> leg, CancellationToken cancellation)
        : this(stops)
    {
        for (var from = 0; from <= stops; from++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = Row(_outOf, from < stops ? from : Depot);
            for (var to = 0; to < stops; to++)
            {
                row[to] = leg(from, to);
            }

            row[stops..].Fill(leg(from, stops));
        }

        _into = IsTransposeNeeded(stops) ? Transposed(stops) : _outOf;
        FindLeast(stops);
    }

    private LegMatrix(int stops)
    {
        Depot = Padded(stops);
        _width = Depot + Lanes;
        _into = _outOf = new int[(Depot + 1) * _width];
        LeastOut = new int[stops];
    }

    private LegMatrix(LegMatrix whole, int[] stops)
        : this(stops.Length)
    {
        Gather(whole, whole._outOf, stops, _outOf);
        if (!whole.IsSymmetric)
        {
            Gather(whole, whole._into, stops, _into = new int[_outOf.Length]);
        }

        LeastOut = Array.ConvertAll(stops, stop => whole.LeastOut[stop]);
    }

    public int Depot { get; }

    /// <summary>For each stop, a lower bound on the drives that leave it.</summary>
    public int[] LeastOut { get; }

    public bool IsSymmetric => _into == _outOf;

    public int this[int from, int to]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Unsafe.Add(ref OutOf(Column(from)), Column(to));
    }

    public static int Padded(int count) => (count + Lanes - 1) / Lanes * Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Column(int site) => Branchless.Min(site, Depot);

    /// <summary>The start of the row of drives from a stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int OutOf(int stop) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_outOf), stop * _width);

    /// <summary>The start of the row of drives to a stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref int Into(int stop) => ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_into), stop * _width);

    public LegMatrix Among(int[] stops) => new(this, stops);

    public bool Matches(LegMatrix other) => _outOf.AsSpan().SequenceEqual(other._outOf);

    private Span<int> Row(int[] cells, int site) => cells.AsSpan(site * _width, _width);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Gather(LegMatrix whole, int[] cells, int[] stops, int[] gathered)
    {
        for (var from = 0; from <= stops.Length; from++)
        {
            var source = whole.Row(cells, from < stops.Length ? stops[from] : whole.Depot);
            var row = Row(gathered, from < stops.Length ? from : Depot);
            for (var to = 0; to < stops.Length; to++)
            {
                row[to] = source[stops[to]];
            }

            row[stops.Length..].Fill(source[whole.Depot]);
        }
    }

    private bool IsTransposeNeeded(int stops)
    {
        for (var from = 0; from < stops; from++)
        {
            for (var to = 0; to <= from; to++)
            {
                if (to < from ? this[from, to] != this[to, from] : this[from, Depot] != this[Depot, from])
                {
                    return true;
                }
            }
        }

        return false;
    }

    private int[] Transposed(int stops)
    {
        var cells = new int[_outOf.Length];
        for (var to = 0; to < stops; to++)
        {
            for (var from = 0; from < _width; from++)
            {
                cells[(to * _width) + from] = this[from, to];
            }
        }

        return cells;
    }

    private void FindLeast(int stops)
    {
        for (var from = 0; from < stops; from++)
        {
            var least = this[from, Depot];
            for (var to = 0; to < stops; to++)
            {
                least = to == from ? least : Math.Min(least, this[from, to]);
            }

            LeastOut[from] = least;
        }
    }
}
