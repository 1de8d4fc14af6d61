using System.Text.Json;
using System.Text.Json.Serialization;

namespace FreightMarket.Reports.Pages.Maps;

/// <summary>A map in longitudes and latitudes as an RFC 7946 feature collection, with nothing left out.</summary>
internal static class GeoJson
{
    // Anonymous types have no setters, which the usual dialect takes for computed fields.
    private static JsonSerializerOptions Options { get; } = new(Json.Compact) { IgnoreReadOnlyProperties = false };

    public static OutputFile ToFile(string name, MapPanel map) => new($"{name}.geojson", stream => Write(map, stream));

    private static void Write(MapPanel map, Stream stream)
    {
        var features =
            from layer in map.Layers
            where layer.Mark != Mark.Backdrop
            from feature in layer.Features
            select new
            {
                Type = "Feature",
                Geometry = Geometry(feature.At),
                Properties = Properties(layer, feature),
            };
        JsonSerializer.Serialize(stream, new Collection("FeatureCollection", map.Credit, features), Options);
        stream.WriteByte((byte)'\n');
    }

    private static object Geometry(double[] at)
    {
        if (at.Length == 2)
        {
            return new { Type = "Point", Coordinates = at };
        }

        var parts = GlobeLine
            .Parts(at.Chunk(2).Select(position => new Point(position[0], position[1])))
            .ConvertAll(part => part.Select(point => new[] { point.X, point.Y }));
        return parts is [var whole]
            ? new { Type = "LineString", Coordinates = whole }
            : new { Type = "MultiLineString", Coordinates = parts };
    }

    private static OrderedDictionary<string, object?> Properties(MapLayer layer, MapFeature feature) =>
        new(layer.Fields.Zip(feature.Facts, KeyValuePair.Create).Prepend(new("kind", layer.Name)));

    private sealed record Collection(
        string Type,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Attribution,
        IEnumerable<object> Features
    );
}
