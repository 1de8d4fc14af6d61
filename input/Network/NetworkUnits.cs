using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>
/// Infers and checks a network's units. Files seldom state them, so lengths, times and coordinates are compared with
/// each other.
/// </summary>
internal static class NetworkUnits
{
    // Links may be this many times longer or shorter than the straight line before km are given up; another unit must
    // then fit better.
    private const double MisfitOfKm = 20;
    private const double MisfitOfOthers = 4;

    private const double SlowestKmh = 2;
    private const double FastestKmh = 250;

    /// <summary>The network with its positions in km or degrees.</summary>
    public static RoadNetwork Settle(RoadDraft draft, TravelSettings travel, Faults faults)
    {
        var unit = travel.CoordinateUnit ?? Infer(draft);
        if (travel.CoordinateUnit is null && unit != CoordinateUnit.Km)
        {
            faults.Warn(
                travel,
                nameof(travel.CoordinateUnit),
                $"not given; read as {Json.Name(unit)}, which fits the link lengths"
            );
        }

        if (unit == CoordinateUnit.Degrees && draft.Nodes.Find(node => !FitsGlobe(node)) is { } stray)
        {
            faults.Add(
                travel,
                nameof(travel.CoordinateUnit),
                $"expected a longitude and a latitude at node {Words.Quote(stray.Id)}"
            );
        }

        // A GMNS link's time follows from its length, so its units bear on the flows of `assign` too.
        var origin = draft.LinkTable is { } table ? new Origin(table) : faults.OriginOf(travel);
        var speed = Numbers.Median(
            draft
                .Links.Where(link => link is { Km: > 0, FreeMinutes: > 0 })
                .Select(link => link.Km / link.FreeMinutes * 60)
        );
        if (speed is < SlowestKmh or > FastestKmh)
        {
            faults.Warn(
                origin,
                null,
                $"the median free-flow speed is {speed:0.##} km/h; check lengthUnit and timeUnit"
            );
        }

        var roads = Convert(draft, unit);
        var misfit = Misfit(roads);
        if (misfit > MisfitOfKm)
        {
            faults.Warn(
                origin,
                null,
                $"link lengths and the lines between their nodes differ {misfit:G3}-fold; "
                    + "check lengthUnit (--length-unit) and coordinateUnit"
            );
        }

        // A sum over only the known lengths would pass for a distance.
        return draft.LacksKm
            ? roads with
            {
                LacksKm = true,
                Links = Array.ConvertAll(roads.Links, link => link with { Km = 0 }),
            }
            : roads;
    }

    private static CoordinateUnit Infer(RoadDraft draft)
    {
        if (
            draft.Nodes.All(node => node.Position is null)
            || Misfit(Convert(draft, CoordinateUnit.Km)) is not > MisfitOfKm
        )
        {
            return CoordinateUnit.Km;
        }

        var (unit, misfit) = Enum.GetValues<CoordinateUnit>()
            .Where(unit => unit != CoordinateUnit.Degrees || draft.Nodes.All(FitsGlobe))
            .Select(unit => (Unit: unit, Misfit: Misfit(Convert(draft, unit))))
            .MinBy(candidate => candidate.Misfit);
        return misfit <= MisfitOfOthers ? unit : CoordinateUnit.Km;
    }

    /// <summary>The median factor between the links' lengths and the straight lines between their nodes.</summary>
    private static double? Misfit(RoadNetwork roads)
    {
        var ratios = roads.Links.Select(link =>
            (roads.Nodes[link.From].Position, roads.Nodes[link.To].Position) is ({ } from, { } to)
                ? link.Km / roads.StraightKm(from, to)
                : 0
        );
        return Numbers.Median(ratios.Where(ratio => ratio > 0 && double.IsFinite(ratio))) is { } median
            ? Math.Max(median, 1 / median)
            : null;
    }

    private static RoadNetwork Convert(RoadDraft draft, CoordinateUnit unit) =>
        new(
            [.. draft.Nodes.Select(node => node.Position is { } at ? node with { Position = unit.Convert(at) } : node)],
            [.. draft.Links]
        )
        {
            OnGlobe = unit == CoordinateUnit.Degrees,
        };

    private static bool FitsGlobe(RoadNode node) =>
        node.Position is null or { X: >= -180 and <= 180, Y: >= -90 and <= 90 };
}
