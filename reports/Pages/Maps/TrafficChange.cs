using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Reports.Pages.Maps;

/// <summary>Maps of where truck traffic rose and fell between two runs on the same ground.</summary>
internal sealed class TrafficChange(TruckFlows before, TruckFlows after)
{
    private const int SquaresAcross = 24;

    /// <summary>Path choice splits trucks into fractions, of which less than this is not drawn.</summary>
    private const double LeastChange = 0.05;

    private static readonly LegendKey[] Keys = [new("more trucks", Colour.Red), new("fewer trucks", Colour.Blue)];

    /// <summary>Stretches are matched by their course, since a map's links may be numbered anew in each run.</summary>
    private readonly List<Count> _stretches =
    [
        .. before
            .Stretches.Select(stretch => new Count(stretch.Name, stretch.Course, stretch.Trucks, 0))
            .Concat(after.Stretches.Select(stretch => new Count(stretch.Name, stretch.Course, 0, stretch.Trucks)))
            .GroupBy(count => string.Join(' ', count.At))
            .Select(same =>
                same.Last() with
                {
                    Before = same.Sum(one => one.Before),
                    After = same.Sum(one => one.After),
                }
            ),
    ];

    private bool OnRoads => before.OnRoads && after.OnRoads;

    public string Sentence()
    {
        var changed = Changed(_stretches);
        var rose = Words.Count(changed.Count(count => count.Change > 0), OnRoads ? "road link" : "drive");
        return changed.Count == 0
            ? "The trucks drive where they drove before."
            : $"Truck traffic rose on {rose}, and fell on {changed.Count(count => count.Change < 0):N0}.";
    }

    /// <summary>Without roads, routes share few drives, and only the sums by area show a pattern.</summary>
    public IEnumerable<MapPanel> Maps()
    {
        if (Changed(_stretches).Count == 0)
        {
            return [];
        }

        return OnRoads ? [ByStretch(), ByArea()] : [ByArea(), ByStretch()];
    }

    private static List<Count> Changed(IEnumerable<Count> counts) =>
        [
            .. counts
                .Where(count => Math.Abs(count.Change) >= LeastChange)
                .OrderByDescending(count => Math.Abs(count.Change)),
        ];

    private static MapLayer Layer(string name, Mark mark, string unit, IEnumerable<Count> counts) =>
        MapLayer.Of(
            name,
            mark,
            Changed(counts),
            count => new MapFeature(count.At, count.Change > 0 ? 0 : 1, Math.Abs(count.Change)),
            ("id", count => count.Name),
            ($"{unit}Before", count => count.Before),
            ($"{unit}After", count => count.After)
        );

    private MapPanel ByStretch() =>
        Map(OnRoads ? "by road" : "by drive", Layer(OnRoads ? "link" : "drive", Mark.Line, "trucks", _stretches)) with
        {
            Note = "A wider line changed by more trucks. Each direction is drawn on its right.",
        };

    private MapPanel ByArea()
    {
        var driven = _stretches.FindAll(count => count.Before + count.After > 0);
        var scale = MapScale.At(driven.Average(count => count.At[1]), after.Ground == Ground.Globe);
        Point[] InKm(Count count) => [.. count.At.Chunk(2).Select(at => new Point(at[0] * scale.X, at[1] * scale.Y))];

        var grid = new KmGrid([.. driven.Select(count => InKm(count)[0])], SquaresAcross);
        var squares = driven
            .SelectMany(count => grid.Cut(InKm(count)), (count, piece) => (piece.Centre, piece.Km, Trucks: count))
            .GroupBy(piece => piece.Centre)
            .Select(square => new Count(
                null,
                [square.Key.X / scale.X, square.Key.Y / scale.Y],
                square.Sum(piece => piece.Km * piece.Trucks.Before),
                square.Sum(piece => piece.Km * piece.Trucks.After)
            ));
        return Map("by area", Layer("area", Mark.Bubble, "truckKm", squares)) with
        {
            Note = $"A larger dot is a larger change in the truck km of its square, which is {grid.Km:G3} km wide.",
        };
    }

    private MapPanel Map(string title, MapLayer changes)
    {
        var driven = MapLayer.Of("driven", Mark.Backdrop, _stretches, count => new MapFeature(count.At));
        var outlines = (after.Cordon ?? before.Cordon) is { } outline ? [outline] : Array.Empty<double[]>();
        var cordon = MapLayer.Of("cordon", Mark.Dashed, outlines, line => new MapFeature(line));
        return new MapPanel(title, after.Ground, Keys, [driven, cordon, changes]) { Credit = after.Credit };
    }

    /// <summary>The trucks on a stretch, or the truck km in a square, in both runs.</summary>
    private sealed record Count(string? Name, double[] At, double Before, double After)
    {
        public double Change => After - Before;
    }
}
