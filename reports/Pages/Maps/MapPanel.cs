using FreightMarket.Reports.Pages.Panels;
using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using Point = FreightMarket.Model.Point;

namespace FreightMarket.Reports.Pages.Maps;

/// <summary>What a map's coordinates are.</summary>
internal enum Ground
{
    Plane,
    Globe,

    /// <summary>Made up from travel times, for places without coordinates.</summary>
    Sketch,
}

/// <summary>How a layer's features are drawn.</summary>
internal enum Mark
{
    /// <summary>Context, such as the roads. It has no facts, and is not exported.</summary>
    Backdrop,
    Line,
    Dashed,
    Dot,

    /// <summary>A dot whose area is its weight.</summary>
    Bubble,
    Ring,
    Base,
    Cross,
}

/// <summary>A map, whose layers are drawn in order. The same layers make the GeoJSON file.</summary>
internal sealed record MapPanel(
    string Title,
    Ground Ground,
    IReadOnlyList<LegendKey> Keys,
    IReadOnlyList<MapLayer> Layers
) : Panel(Title)
{
    private const int MostFeatures = 20_000;
    private const int MostPositions = 200_000;

    /// <summary>How far a drawn street may stray from its course, in degrees: about 2, 6 and 20 m.</summary>
    private static readonly double[] Tolerances = [2e-5, 6e-5, 2e-4];

    /// <summary>Whether the keys are steps of one scale, from light to dark, whatever their own colours.</summary>
    public bool Graded { get; init; }

    public Replay? Replay { get; init; }

    public DayReplay? Day { get; init; }

    /// <summary>Whose streets it shows.</summary>
    public string? Credit { get; init; }

    internal override bool IsEmpty => Layers.All(layer => layer.Mark == Mark.Backdrop || layer.Features.Count == 0);

    /// <summary>The map with as many of each layer's first features as a browser draws at ease.</summary>
    public MapPanel Lightened()
    {
        MapLayer[] layers = [.. Layers.Select(layer => Lighten(Credit is null ? layer : Smooth(layer)))];
        var cuts = layers
            .Zip(Layers, (kept, all) => (all.Name, Kept: kept.Features.Count, All: all.Features.Count))
            .Where(layer => layer.Kept < layer.All)
            .Select(layer => $"{layer.Kept:N0} of {layer.All:N0} ({layer.Name})")
            .ToList();
        return this with
        {
            Layers = layers,
            Omitted = cuts.Count == 0 ? null : $"The map shows only {string.Join(" and ", cuts)}.",
        };
    }

    /// <summary>Leaves out the slightest bends of the streets, and larger ones while the layer has too many.</summary>
    private static MapLayer Smooth(MapLayer layer)
    {
        foreach (var tolerance in Tolerances)
        {
            var lines = layer.Features;
            layer = layer with { Features = Workers.Current.Map(lines.Count, line => Smooth(lines[line], tolerance)) };
            if (layer.Features.Sum(feature => feature.At.Length / 2) <= MostPositions)
            {
                break;
            }
        }

        return layer;
    }

    private static MapFeature Smooth(MapFeature feature, double tolerance)
    {
        if (feature.At.Length <= 4)
        {
            return feature;
        }

        var points = new Coordinate[feature.At.Length / 2];
        for (var point = 0; point < points.Length; point++)
        {
            points[point] = new Coordinate(feature.At[2 * point], feature.At[(2 * point) + 1]);
        }

        var kept = DouglasPeuckerLineSimplifier.Simplify(points, tolerance);
        return feature with { At = MapFeature.Flat(Array.ConvertAll(kept, point => new Point(point.X, point.Y))) };
    }

    private static MapLayer Lighten(MapLayer layer)
    {
        var positions = 0;
        var kept = new List<MapFeature>();
        foreach (var feature in layer.Features.Take(MostFeatures))
        {
            positions += feature.At.Length / 2;
            if (positions > MostPositions)
            {
                break;
            }

            kept.Add(feature);
        }

        return layer with
        {
            Features = kept,
        };
    }
}
