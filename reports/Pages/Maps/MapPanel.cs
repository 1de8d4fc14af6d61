using FreightMarket.Reports.Pages.Panels;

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

    /// <summary>Whether the keys are steps of one scale, from light to dark, whatever their own colours.</summary>
    public bool Graded { get; init; }

    public Replay? Replay { get; init; }

    internal override bool IsEmpty => Layers.All(layer => layer.Mark == Mark.Backdrop || layer.Features.Count == 0);

    /// <summary>The map with as many of each layer's first features as a browser draws at ease.</summary>
    public MapPanel Lightened()
    {
        MapLayer[] layers = [.. Layers.Select(Lighten)];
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
