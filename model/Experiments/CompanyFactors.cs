using System.Text.RegularExpressions;
using FreightMarket.Model.Market;

namespace FreightMarket.Model.Experiments;

/// <summary>Finds the company that an experiment's factor is about, among the companies that have figures.</summary>
internal sealed partial class CompanyFactors(IEnumerable<string> figures)
{
    public string[] Companies { get; } = [.. figures.Select(CompanyFigures.CompanyOf).OfType<string>().Distinct()];

    /// <summary>
    /// The company whose choice a factor is: of its strategy, bid share or ring, or of several fields.
    /// </summary>
    public string? ChooserOf(string factor) =>
        CompanyPath().Replace(factor, "") is "" or ".strategy" or ".bidShare" or ".ring" ? VariedBy(factor) : null;

    /// <summary>As in --set, a number is a position if it is in brackets, or if no company has it as its id.</summary>
    public string? VariedBy(string factor)
    {
        var path = CompanyPath().Match(factor);
        var row = path.Groups["row"].Value;
        var named = Array.Find(Companies, company => company == row);
        var numbered = int.TryParse(row, out var position) ? Companies.ElementAtOrDefault(position) : null;
        return path.Groups["bracket"].Success ? numbered ?? named : named ?? numbered;
    }

    [GeneratedRegex(@"^(market\.companies|exchange\.carriers)(\.(?<row>[^.\[]+)|(?<bracket>\[)(?<row>[^\]]+)\])")]
    private static partial Regex CompanyPath();
}
