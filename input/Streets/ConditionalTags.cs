using System.Text.RegularExpressions;
using FreightMarket.Input.Streets.Osm;
using FreightMarket.Model.Network;

namespace FreightMarket.Input.Streets;

/// <summary>
/// Applies tags such as hgv:conditional="no @ (weight>7.5)", where the vehicle's size or its errand decides the
/// condition. A condition of time or weather cannot be decided.
/// </summary>
internal sealed partial class ConditionalTags(MapVehicle vehicle)
{
    private const string Ending = ":conditional";

    private static readonly string[] Errands = ["destination", "delivery", "customers", "loading"];

    /// <summary>
    /// The tags as they hold for a vehicle that passes through, or else has a site to serve. Without a conditional tag,
    /// they are the same object.
    /// </summary>
    public OsmTags Resolve(OsmTags tags, bool servesSite)
    {
        var resolved = tags;
        foreach (var key in tags.Keys.Where(IsConditional))
        {
            foreach (var (value, _) in Clauses(tags, key).Where(clause => Holds(clause.Condition, servesSite) == true))
            {
                resolved = resolved == tags ? tags.Copy() : resolved;
                resolved.Add(key[..key.LastIndexOf(':')], value);
            }
        }

        return resolved;
    }

    /// <summary>The keys that have a condition which cannot be decided.</summary>
    public IEnumerable<string> Undecided(OsmTags tags) =>
        tags.Keys.Where(key =>
            key.EndsWith(Ending, StringComparison.Ordinal)
            && Clauses(tags, key).Select(clause => Holds(clause.Condition, true)).DefaultIfEmpty().Contains(null)
        );

    private static bool IsConditional(string key) =>
        key.EndsWith(Ending, StringComparison.Ordinal) || key is "maxweight:destination" or "maxweight:delivery";

    private static IEnumerable<(string Value, string Condition)> Clauses(OsmTags tags, string key) =>
        key.EndsWith(Ending, StringComparison.Ordinal)
            ? Clause()
                .Matches(tags[key]!)
                .Select(clause => (clause.Groups["value"].Value.Trim(), clause.Groups["condition"].Value))
            : [(tags[key]!, Errands[0])];

    /// <summary>Null if it cannot be decided. Semicolons part alternatives, and AND joins what must all hold.</summary>
    private bool? Holds(string condition, bool servesSite) =>
        condition
            .Replace("(", "")
            .Replace(")", "")
            .ToLowerInvariant()
            .Split(';')
            .Select(all => all.Split(" and ", StringSplitOptions.TrimEntries))
            .Select(all => all.Aggregate((bool?)true, (so, term) => so & HoldsTerm(term, servesSite)))
            .Aggregate((one, other) => one | other);

    private bool? HoldsTerm(string term, bool servesSite)
    {
        if (Errands.Contains(term))
        {
            return servesSite && (vehicle.Kind != VehicleKind.Car || term is "destination" or "customers");
        }

        var match = Comparison().Match(term);
        var limit = match.Groups["limit"].Value;
        var excess = match.Groups["size"].Value switch
        {
            "weight" or "weightrating" or "gcweight" => vehicle.Tonnes - TagValues.Tonnes(limit),
            "height" => vehicle.HeightM - TagValues.Metres(limit),
            "width" => vehicle.WidthM - TagValues.Metres(limit),
            _ => null,
        };
        var sign = excess switch
        {
            > 0 => '>',
            < 0 => '<',
            _ => '=',
        };
        return excess is null ? null : match.Groups["signs"].Value.Contains(sign);
    }

    [GeneratedRegex(@"(?<value>[^@;]+)@(?<condition>(\([^()]*\)|[^;(])+)", RegexOptions.NonBacktracking)]
    private static partial Regex Clause();

    [GeneratedRegex(@"^(max)?(?<size>[a-z]+)\s*(?<signs>[<>]=?|=)\s*(?<limit>.+)$")]
    private static partial Regex Comparison();
}
