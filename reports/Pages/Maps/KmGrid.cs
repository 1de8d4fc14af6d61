namespace FreightMarket.Reports.Pages.Maps;

/// <summary>Squares over a plane in km, among which lines are shared by their length in each.</summary>
internal sealed class KmGrid
{
    private const int PiecesPerSquare = 8;
    private const int MostPieces = 10_000;

    /// <summary>The squares fit the middle 80% of the points, so that a far terminal does not make them huge.</summary>
    public KmGrid(IReadOnlyList<Point> points, int squaresAcross)
    {
        var span = Math.Max(MiddleSpan(points.Select(at => at.X)), MiddleSpan(points.Select(at => at.Y))) / 0.8;
        Km = span > 0 ? span / squaresAcross : 1;
    }

    /// <summary>The side of a square.</summary>
    public double Km { get; }

    /// <summary>Short pieces of the line, each with the centre of the square that it lies in.</summary>
    public IEnumerable<(Point Centre, double Km)> Cut(IReadOnlyList<Point> line)
    {
        foreach (var (from, to) in line.Zip(line.Skip(1)))
        {
            var length = double.Hypot(to.X - from.X, to.Y - from.Y);
            var pieces = (int)Math.Min(Math.Ceiling(PiecesPerSquare * length / Km), MostPieces);
            for (var piece = 0; piece < pieces; piece++)
            {
                var along = (piece + 0.5) / pieces;
                var x = double.Lerp(from.X, to.X, along);
                var y = double.Lerp(from.Y, to.Y, along);
                yield return (new Point(Km * Math.Round(x / Km), Km * Math.Round(y / Km)), length / pieces);
            }
        }
    }

    private static double MiddleSpan(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        var tenth = sorted.Length / 10;
        return sorted[^(tenth + 1)] - sorted[tenth];
    }
}
