using FreightMarket.Model.Network;
using NetTopologySuite.IO;

namespace FreightMarket.Input.Network;

/// <summary>The lines in a link table's geometry column, which show the unit of its lengths and each bend.</summary>
internal sealed class GmnsGeometry
{
    /// <summary>A length fits its line if neither is more than this many times the other.</summary>
    private const double Tolerance = 1.25;

    /// <summary>Coordinates beyond this are those of a projection, in metres or feet.</summary>
    private const double LeastProjected = 10_000;

    /// <summary>A line belongs to its link's nodes if it ends within so many km of them.</summary>
    private const double NearKm = 0.1;

    private readonly Dictionary<GmnsLink, Point[]> _lines = new(ReferenceEqualityComparer.Instance);

    public GmnsGeometry(IReadOnlyList<GmnsLink> links, Faults faults)
    {
        var reader = new WKTReader();
        var unreadable = new List<GmnsLink>();
        foreach (var link in links.Where(link => link.Geometry is not null))
        {
            if (Parse(reader, link.Geometry!) is { } line)
            {
                _lines[link] = line;
            }
            else
            {
                unreadable.Add(link);
            }
        }

        if (unreadable is [var first, ..])
        {
            var count = Words.Count(unreadable.Count, "link");
            faults.Warn(first, nameof(first.Geometry), $"expected a LINESTRING; it is not used on {count}");
        }

        var points = _lines.Values.SelectMany(line => line);
        var isInUnitOfLengths = Fits(Median((from, to) => from.StraightTo(to)));
        if (points.All(point => Math.Abs(point.X) <= 180 && Math.Abs(point.Y) <= 90))
        {
            KmPerUnit = isInUnitOfLengths ? null : Median((from, to) => from.ArcTo(to));
        }
        else
        {
            IsInMetresOrFeet = isInUnitOfLengths && points.Any(point => point.StraightTo(default) > LeastProjected);
        }
    }

    /// <summary>
    /// The km that the typical link's line has for each unit of its length, if the lines are in degrees.
    /// </summary>
    public double? KmPerUnit { get; }

    /// <summary>Whether the lengths are in the unit of a projection.</summary>
    public bool IsInMetresOrFeet { get; }

    /// <summary>The unit in which the lengths fit the lines, if the lines show one.</summary>
    public LengthUnit? FittingUnit =>
        Enum.GetValues<LengthUnit>()
            .Select(unit => (LengthUnit?)unit)
            .FirstOrDefault(unit => Fits(KmPerUnit / unit!.Value.Km()));

    /// <summary>The bends of the link, driven between these positions. Null unless its line joins them.</summary>
    public string? Bends(GmnsLink link, Point? from, Point? to)
    {
        if (FittingUnitIsKnown && (from, to) is ({ } start, { } end) && _lines.TryGetValue(link, out var line))
        {
            var course = line[0].ArcTo(start) <= line[^1].ArcTo(start) ? line : [.. Enumerable.Reverse(line)];
            if (course[0].ArcTo(start) <= NearKm && course[^1].ArcTo(end) <= NearKm)
            {
                return Polyline.Encode(start, course[1..^1]);
            }
        }

        return null;
    }

    private bool FittingUnitIsKnown => KmPerUnit is not null && FittingUnit is not null;

    private static bool Fits(double? ratio) => ratio is >= 1 / Tolerance and <= Tolerance;

    private static Point[]? Parse(WKTReader reader, string text)
    {
        try
        {
            Point[] line = [.. reader.Read(text).Coordinates.Select(point => new Point(point.X, point.Y))];
            return line.Length > 1 && line.All(point => double.IsFinite(point.X + point.Y)) ? line : null;
        }
        catch (Exception failure)
            when (failure is ParseException or ArgumentException or IOException or FormatException)
        {
            return null;
        }
    }

    private double? Median(Func<Point, Point, double> measure) =>
        Numbers.Median(
            _lines
                .Where(link => link.Key.Length > 0)
                .Select(link => link.Value.Zip(link.Value.Skip(1), measure).Sum() / link.Key.Length!.Value)
                .Where(ratio => ratio > 0)
        );
}
