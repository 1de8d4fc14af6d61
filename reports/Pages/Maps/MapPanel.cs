using System.Text.Json.Serialization;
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

/// <summary>Layers are drawn in order. The same layers make the GeoJSON file.</summary>
internal sealed record MapPanel(string Title, Ground Ground, IReadOnlyList<Key> Keys, IReadOnlyList<MapLayer> Layers)
    : Panel(Title)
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
        return layer with
        {
            Features =
            [
                .. layer
                    .Features.Take(MostFeatures)
                    .TakeWhile(one => (positions += one.At.Length / 2) <= MostPositions),
            ],
        };
    }
}

/// <summary><paramref name="Name"/> says what one feature is, and <paramref name="Fields"/> name its facts.</summary>
internal sealed record MapLayer(
    string Name,
    Mark Mark,
    IReadOnlyList<string> Fields,
    IReadOnlyList<MapFeature> Features
)
{
    /// <summary>
    /// The weight that gets the largest mark, where two maps must share a scale; otherwise it is the layer's greatest.
    /// </summary>
    public double? FullWeight { get; init; }

    /// <summary>Items without a position are left out, so put those that matter most first.</summary>
    public static MapLayer Of<T>(
        string name,
        Mark mark,
        IEnumerable<T> items,
        Func<T, MapFeature> feature,
        params (string Field, Func<T, object?> Fact)[] facts
    ) =>
        new(
            name,
            mark,
            [.. facts.Select(fact => fact.Field)],
            [
                .. items
                    .Select(item => feature(item) with { Facts = [.. facts.Select(fact => fact.Fact(item))] })
                    .Where(one => one.At.Length > 0),
            ]
        );
}

/// <summary>
/// A point or a line: x, y, x, y and so on. <paramref name="Key"/> is a position in the map's keys, or -1 for nobody's.
/// <paramref name="Weight"/> sets its size against the others of its layer.
/// </summary>
internal sealed record MapFeature(
    double[] At,
    int Key = -1,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)] double Weight = 0
)
{
    public IReadOnlyList<object?> Facts { get; init; } = [];
}

/// <summary>How the keys of one layer's features came about. Before the first frame, all are nobody's.</summary>
internal sealed record Replay(string Layer, int Size, IReadOnlyList<Frame> Frames);

/// <summary>Features are given by their positions in the layer. Each change is a feature and its new key.</summary>
internal sealed record Frame(
    string Label,
    string Text,
    IReadOnlyList<int[]> Changes,
    IReadOnlyList<int> Contested,
    IReadOnlyList<string> Events
);
