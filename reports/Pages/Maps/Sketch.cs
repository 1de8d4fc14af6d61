namespace FreightMarket.Reports.Pages.Maps;

/// <summary>
/// Positions whose distances resemble the travel times, by Faloutsos and Lin's FastMap: each axis joins two sites far
/// apart, and the law of cosines places the others along it. It needs the drives from a few sites only.
/// </summary>
internal static class Sketch
{
    private const double GoldenAngle = 2.399963229728653;

    /// <summary>By <see cref="Site.Index"/>.</summary>
    public static Dictionary<int, Point> Of(IReadOnlyList<Site> sites, Geography geography)
    {
        var xs = Along(SquaredMinutes);
        var ys = Along(from =>
            [.. SquaredMinutes(from).Select((square, to) => Math.Max(0, square - Math.Pow(xs[from] - xs[to], 2)))]
        );

        // Sites that the pivots cannot tell apart would hide each other, so they spiral out from their spot.
        var step = Math.Max(xs.Max() - xs.Min(), 1) / 40;
        return sites
            .Index()
            .GroupBy(site => new Point(xs[site.Index], ys[site.Index]), site => site.Item.Index)
            .SelectMany(spot => spot.Select((index, turn) => (index, Spiral(spot.Key, turn, step))))
            .ToDictionary();

        // A drive that is missing counts as the longest one that is not.
        double[] SquaredMinutes(int from)
        {
            double[] minutes =
            [
                .. sites.Select((site, to) => to == from ? 0 : geography.Between(sites[from], site).Minutes),
            ];
            var longest = minutes.Where(value => value < Drive.Unreachable).Max();
            return [.. minutes.Select(value => Math.Pow(Math.Min(value, longest), 2))];
        }
    }

    private static double[] Along(Func<int, double[]> squaresFrom)
    {
        var first = squaresFrom(Farthest(squaresFrom(0)));
        var second = squaresFrom(Farthest(first));
        var length = Math.Sqrt(first.Max());
        return [.. first.Zip(second, (near, far) => length > 0 ? (near + (length * length) - far) / (2 * length) : 0)];
    }

    private static int Farthest(double[] squares) => Array.IndexOf(squares, squares.Max());

    private static Point Spiral(Point centre, int turn, double step)
    {
        var (north, east) = Math.SinCos(turn * GoldenAngle);
        return new Point(centre.X + (step * Math.Sqrt(turn) * east), centre.Y + (step * Math.Sqrt(turn) * north));
    }
}
