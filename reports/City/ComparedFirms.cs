using FreightMarket.Model.Market;

namespace FreightMarket.Reports.City;

/// <summary>
/// Groups two runs' companies so that like is compared with like. Companies that share an owner in either run count as
/// one party in both, so a merger is judged by what its companies earned together before it.
/// </summary>
internal sealed class ComparedFirms
{
    private readonly Dictionary<string, string> _partyOf = [];

    public ComparedFirms(RunResult before, RunResult after)
    {
        FirmResult[] firms =
        [
            .. new[] { after, before }
                .SelectMany(run => run.Market?.Firms ?? [])
                .Where(firm => firm.Companies.Count > 1),
        ];
        var parties = new List<HashSet<string>>();
        foreach (var firm in firms)
        {
            HashSet<string> joined =
            [
                .. parties.Where(party => party.Overlaps(firm.Companies)).SelectMany(party => party),
                .. firm.Companies,
            ];
            parties.RemoveAll(joined.Overlaps);
            parties.Add(joined);
        }

        foreach (var party in parties)
        {
            var name = Array.Find(firms, firm => party.SetEquals(firm.Companies))?.Id
                ?? string.Join(" + ", party.Order(StringComparer.Ordinal));
            foreach (var company in party)
            {
                _partyOf[company] = name;
            }
        }
    }

    public bool HasMergers => _partyOf.Count > 0;

    /// <summary>Adds up figures that are named by company, and names each sum by its party.</summary>
    public IEnumerable<Figure>? AddUp(IEnumerable<Figure>? companies) =>
        companies
            ?.GroupBy(company => _partyOf.GetValueOrDefault(company.Name, company.Name))
            .Select(party => new Figure(party.Key, party.Sum(company => company.Value)));
}
