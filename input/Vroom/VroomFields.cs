using System.Text.Json.Nodes;
using FreightMarket.Model.Vroom;

namespace FreightMarket.Input.Vroom;

/// <summary>Reads the fields that tasks, vehicles and breaks have in common.</summary>
internal static class VroomFields
{
    /// <summary>The id of a row, which no earlier row in <paramref name="seen"/> may have.</summary>
    public static ulong UniqueId(this VroomValue row, Dictionary<ulong, Origin> seen)
    {
        var id = row["id"].Id();
        if (id is { } given && !seen.TryAdd(given, row.Origin))
        {
            row["id"].Fault($"expected an id of its own, but {seen[given].Within} also has {given}");
        }

        return id ?? 0;
    }

    /// <summary>A place that must lie in the matrices of all the given profiles.</summary>
    public static VroomPlace Place(this VroomValue row, string key, IEnumerable<VroomProfile> profiles)
    {
        var field = row[$"{key}_index"];
        if (!field.IsGiven)
        {
            field.Expected("a row of the matrices, counted from 0, because coordinates are not routed");
        }

        var index = field.WholeIfGiven();
        if (profiles.FirstOrDefault(profile => index >= profile.Size) is { } small)
        {
            field.Expected($"an index below {small.Size}, the size of the matrices of {Words.Quote(small.Name)}");
        }

        return new VroomPlace((int)(index ?? 0), Coordinates(row[key]));
    }

    /// <summary>An absent amount is 0 in every measure.</summary>
    public static long[] Amount(this VroomValue field, int measures)
    {
        long[] amount =
        [
            .. field.Items("an array of whole numbers").Select(item => item.Whole((long)Limits.Magnitude) ?? 0),
        ];
        if (field.Node is JsonArray && amount.Length != measures)
        {
            field.Fault($"expected {Words.Count(measures, "number")}, as in the first capacity, found {amount.Length}");
        }

        return amount.Length == measures ? amount : new long[measures];
    }

    public static long[] Skills(this VroomValue row) =>
        [.. row["skills"].Items("an array of whole numbers").Select(skill => skill.Whole() ?? 0).Distinct().Order()];

    /// <summary>After a fault, null.</summary>
    public static VroomWindow? Window(this VroomValue field)
    {
        const string Shape = "a window as [start, end], in seconds";
        if (field.Node is not JsonArray { Count: 2 })
        {
            field.Expected(Shape);
            return null;
        }

        var edges = Array.ConvertAll(field.Items(Shape), edge => edge.Whole());
        if (edges[0] > edges[1])
        {
            field.Fault($"expected a window that ends at or after its start ({edges[0]}), found {edges[1]}");
        }

        return edges is [{ } from, { } to] && from <= to ? new VroomWindow(from, to) : null;
    }

    /// <summary>The windows of a task or a break, in order.</summary>
    public static VroomWindow[] Windows(this VroomValue row)
    {
        var field = row["time_windows"];
        if (field.Node is JsonArray { Count: 0 })
        {
            field.Fault("expected at least one window; leave the key out to allow any time");
        }

        VroomWindow[] windows =
        [
            .. field.Items("an array of windows").Select(Window).OfType<VroomWindow>().OrderBy(window => window.From),
        ];
        foreach (var (first, next) in windows.Zip(windows.Skip(1)).Where(pair => pair.Second.From <= pair.First.To))
        {
            field.Fault(
                $"expected windows that do not overlap, found [{first.From}, {first.To}] and [{next.From}, {next.To}]"
            );
        }

        return windows.Length > 0 ? windows : [VroomWindow.Always];
    }

    private static double[]? Coordinates(VroomValue field)
    {
        const string Shape = "coordinates as [longitude, latitude]";
        if (
            field.Node is JsonArray { Count: 2 }
            && Array.ConvertAll(field.Items(Shape), item => item.Number()) is [{ } x, { } y]
        )
        {
            return [x, y];
        }

        if (field.IsGiven)
        {
            field.Expected(Shape);
        }

        return null;
    }
}
