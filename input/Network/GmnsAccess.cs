using FreightMarket.Input.Reading;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Network;

/// <summary>Who may drive on each link of one GMNS table.</summary>
internal sealed class GmnsAccess(IReadOnlyList<GmnsLink> links, IReadOnlyList<GmnsUseGroup> groups, Faults faults)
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

    private readonly ILookup<string, string> _groups = groups.ToLookup(
        group => Spelling.Bare(group.UseGroup),
        group => group.Uses
    );

    private readonly Dictionary<string, LinkAccess?> _byUses = [];
    private readonly HashSet<string> _unknownUses = [];
    private bool? _autoMeansCars;

    /// <summary>
    /// GMNS's own group "auto" holds trucks. A table that lists the two side by side means cars by it.
    /// </summary>
    private bool AutoMeansCars =>
        _autoMeansCars ??= links
            .Select(link => link.AllowedUses)
            .Distinct()
            .Select(UsesIn)
            .Any(uses => uses.Contains(Auto) && uses.Any(Trucks.Contains));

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
    private string[] UsesIn(string? listed) =>
        [.. Expand(listed ?? "", []).Select(use => use.TrimEnd(['2', '3', '4'])).Where(use => use.Length > 0)];

    /// <summary>Replaces each group by its uses. A group within itself adds nothing, unless it is a use too.</summary>
    private IEnumerable<string> Expand(string listed, string[] within) =>
        listed
            .Split([',', ';', '|', '/'])
            .SelectMany(name => _groups.Contains(Spelling.Bare(name)) ? [name] : name.Split(' '))
            .Select(Spelling.Bare)
            .SelectMany(name =>
                name switch
                {
                    _ when !_groups.Contains(name) => [name],
                    _ when !within.Contains(name) => _groups[name].SelectMany(uses => Expand(uses, [.. within, name])),
                    _ => IsKnown(name) ? [name] : [],
                }
            );

    private static bool HasCarlessType(GmnsLink link) =>
        link.AllowedUses is null && (IsCarless(link.FacilityType) || IsCarless(link.LinkTypeName));

    private static bool IsCarless(string? type) => type is not null && CarlessTypes.Contains(Spelling.Bare(type));

    private LinkAccess? ByUses(GmnsLink link) => OfUses(link.AllowedUses, link);

    /// <summary>Who the allowed uses of a row admit; null if neither cars nor trucks.</summary>
    public LinkAccess? OfUses(string? listed, object row)
    {
        listed ??= "";
        if (!_byUses.TryGetValue(listed, out var access))
        {
            var uses = UsesIn(listed);
            var unknown = Array.FindAll(uses, use => !IsKnown(use));
            foreach (var use in unknown.Where(_unknownUses.Add))
            {
                var message = $"the use {Words.Quote(use)} is not known, so it is read as cars and trucks";
                faults.Warn(row, nameof(GmnsLink.AllowedUses), message);
            }

            _byUses[listed] = access = uses.Length == 0 || unknown.Length > 0 ? LinkAccess.All : Combine(uses);
        }

        return access;
    }

    private static bool IsKnown(string use) =>
        use == Auto || Everyone.Contains(use) || Cars.Contains(use) || Trucks.Contains(use) || Neither.Contains(use);

    private LinkAccess? Combine(string[] uses)
    {
        var everyone = uses.Any(Everyone.Contains) || (uses.Contains(Auto) && !AutoMeansCars);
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
