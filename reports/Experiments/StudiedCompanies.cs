using FreightMarket.Model.Experiments;
using FreightMarket.Model.Market;

namespace FreightMarket.Reports.Experiments;

/// <summary>
/// Chooses which of an experiment's companies a reader is shown, since there may be hundreds: first those that a factor
/// varies, then the first of the rest.
/// </summary>
internal sealed class StudiedCompanies
{
    private const int MostShown = 10;
    private const int MostInHeadline = 2;

    private readonly string[] _all;
    private readonly string[] _varied;
    private readonly HashSet<string> _shown;

    public StudiedCompanies(IEnumerable<string> factors, IEnumerable<string> figures)
    {
        var companies = new CompanyFactors(figures);
        _all = companies.Companies;
        _varied = [.. factors.Select(companies.VariedBy).OfType<string>().Distinct()];
        _shown = [.. _varied.Union(_all).Take(MostShown)];
    }

    /// <summary>The companies whose net profits the summary shows.</summary>
    public IEnumerable<string> Headlines => _varied.Take(MostInHeadline);

    /// <summary>What the reader must be told if some companies are left out.</summary>
    public string? Omission =>
        _all.Length > _shown.Count
            ? $"The charts offer {_shown.Count} of the {_all.Length:N0} companies; the CSV files have all."
            : null;

    public bool Shows(string figure) => CompanyFigures.CompanyOf(figure) is not { } company || _shown.Contains(company);
}
