using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>Who may drive on each link of one GMNS table.</summary>
internal sealed class GmnsAccess(IReadOnlyList<GmnsLink> links, Faults faults)
{
    private const string Auto = "auto";

    private static readonly HashSet<string> Everyone = Set("all any drive motor motorvehicle vehicle");
    private static readonly HashSet<string> Cars = Set("car cars sov hov passenger taxi");
    private static readonly HashSet<string> Trucks = Set("truck trucks trk hgv lorry freight");

    private static readonly HashSet<string> Neither = Set(
        "none walk foot ped pedestrian bike bicycle bus transit rail railway tram subway ferry aeroway"
    );

    private static readonly HashSet<string> CarlessTypes = Set(
        "rail railway lightrail tram subway metro monorail funicular aeroway busway "
            + "footway footpath walkway sidewalk crosswalk pedestrian steps path cycleway bikeway bridleway"
    );

    // GMNS's own group "auto" holds trucks. A table that lists the two side by side means cars by it.
    private readonly bool _autoMeansCars = links
        .Select(link => link.AllowedUses)
        .Distinct()
        .Select(UsesIn)
        .Any(uses => uses.Contains(Auto) && uses.Any(Trucks.Contains));

    private readonly Dictionary<string, LinkAccess?> _byUses = [];
    private readonly HashSet<string> _unknownUses = [];

    /// <summary>Null for a link that neither cars nor trucks use.</summary>
    public LinkAccess? Of(GmnsLink link) => link.Lanes == 0 || HasCarlessType(link) ? null : ByUses(link);

    /// <summary>Says which links are left out though their allowed uses do not say so.</summary>
    public void WarnOfClosedLinks()
    {
        Warn(links.Where(HasCarlessType), null, "a railway, footway or cycleway by its type");
        Warn(
            links.Where(link => link.Lanes == 0 && !HasCarlessType(link) && ByUses(link) is not null),
            nameof(GmnsLink.Lanes),
            "closed, with 0 lanes"
        );
    }

    private static HashSet<string> Set(string words) => [.. words.Split(' ')];

    // The occupancy of hov2 and hov3+ makes no difference here.
    private static string[] UsesIn(string? listed) =>
        [
            .. (listed ?? "")
                .Split([',', ';', '|', '/', ' '])
                .Select(use => Spelling.Bare(use).TrimEnd(['2', '3', '4']))
                .Where(use => use.Length > 0),
        ];

    private static bool HasCarlessType(GmnsLink link) =>
        link.AllowedUses is null && (IsCarless(link.FacilityType) || IsCarless(link.LinkTypeName));

    private static bool IsCarless(string? type) => type is not null && CarlessTypes.Contains(Spelling.Bare(type));

    private LinkAccess? ByUses(GmnsLink link)
    {
        var listed = link.AllowedUses ?? "";
        if (!_byUses.TryGetValue(listed, out var access))
        {
            var uses = UsesIn(listed);
            var unknown = Array.FindAll(uses, use => !IsKnown(use));
            foreach (var use in unknown.Where(_unknownUses.Add))
            {
                var message = $"the use {Words.Quote(use)} is not known, so it is read as cars and trucks";
                faults.Warn(link, nameof(link.AllowedUses), message);
            }

            _byUses[listed] = access = uses.Length == 0 || unknown.Length > 0 ? LinkAccess.All : Combine(uses);
        }

        return access;
    }

    private static bool IsKnown(string use) =>
        use == Auto || Everyone.Contains(use) || Cars.Contains(use) || Trucks.Contains(use) || Neither.Contains(use);

    private LinkAccess? Combine(string[] uses)
    {
        var everyone = uses.Any(Everyone.Contains) || (uses.Contains(Auto) && !_autoMeansCars);
        var cars = everyone || uses.Contains(Auto) || uses.Any(Cars.Contains);
        var trucks = everyone || uses.Any(Trucks.Contains);
        return (cars, trucks) switch
        {
            (true, true) => LinkAccess.All,
            (true, false) => LinkAccess.CarsOnly,
            (false, true) => LinkAccess.TrucksOnly,
            _ => null,
        };
    }

    private void Warn(IEnumerable<GmnsLink> rows, string? field, string reason)
    {
        if (rows.ToList() is [var first, ..] all)
        {
            faults.Warn(first, field, $"{reason}; {Words.Count(all.Count, "such link")} left out");
        }
    }
}
