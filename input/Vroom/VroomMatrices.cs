using System.Text.Json;
using System.Text.Json.Nodes;
using FreightMarket.Model.Vroom;

namespace FreightMarket.Input.Vroom;

/// <summary>Reads the matrices of each profile.</summary>
internal static class VroomMatrices
{
    public const string UsualProfile = "car";

    public static Dictionary<string, VroomProfile> Read(VroomValue root)
    {
        var matrices = root["matrices"];
        var profiles = new Dictionary<string, VroomProfile>(StringComparer.Ordinal);
        if (root["matrix"].IsGiven)
        {
            // Older files of VROOM have a single matrix of durations.
            profiles[UsualProfile] = new VroomProfile(UsualProfile, Matrix(root["matrix"]), null, null);
            if (matrices.IsGiven)
            {
                matrices.Fault("expected either matrices or matrix, not both");
            }
        }
        else if (matrices.Node is JsonObject { Count: > 0 } names)
        {
            foreach (
                var (name, _) in names.Where(name => matrices[name.Key].IsObject(["durations", "distances", "costs"]))
            )
            {
                uint[][]? IfGiven(string key) => matrices[name][key] is { IsGiven: true } field ? Matrix(field) : null;
                profiles[name] = new(name, Matrix(matrices[name]["durations"]), IfGiven("distances"), IfGiven("costs"));
            }
        }
        else
        {
            matrices.Expected(
                """the travel times, as {"car": {"durations": [[...]]}}, because no routing server is asked"""
            );
        }

        return profiles;
    }

    private static uint[][] Matrix(VroomValue field)
    {
        if (Faultless(field.Node) is { } matrix)
        {
            return matrix;
        }

        const string Shape = "a square matrix, as an array of rows";
        if (field.Node is null or JsonArray { Count: 0 })
        {
            field.Expected(Shape);
        }

        var rows = field.Items(Shape);
        return Array.ConvertAll(rows, row => Row(row, rows.Length));
    }

    private static uint[] Row(VroomValue row, int size)
    {
        if (row.Node is not JsonArray cells)
        {
            row.Expected("a row, as an array of whole numbers");
            return [];
        }

        if (cells.Count != size)
        {
            row.Fault($"expected {Words.Count(size, "number")}, as many as the matrix has rows, found {cells.Count}");
        }

        return Array.ConvertAll(row.Items("a row"), cell => (uint)(cell.Whole() ?? 0));
    }

    /// <summary>Reads a matrix without making an object for each of its cells. It returns null on any doubt.</summary>
    private static uint[][]? Faultless(JsonNode? node)
    {
        try
        {
            var rows = node.Deserialize<uint[][]>();
            return rows is { Length: > 0 } && rows.All(row => row?.Length == rows.Length) ? rows : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
