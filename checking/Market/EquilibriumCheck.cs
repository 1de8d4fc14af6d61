using FreightMarket.Model.Market;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Market;

/// <summary>
/// Holds a result's claim of an equilibrium, and the gains that it says are left, to the certificate.
/// </summary>
internal sealed class EquilibriumCheck(MarketIndex index, MarketResult result, Certificate certificate, Verdict verdict)
{
    private const int NotesShown = 50;

    private readonly bool _hasMoney = MoneyCheck.AppliesTo(result);

    private IEnumerable<int> Firms => Enumerable.Range(0, index.Firms.Length);

    public void Run()
    {
        var largestRise = Firms.Select(certificate.LargestRiseOf).DefaultIfEmpty().Max();
        MatchGain("the largest gain left", result.LargestGain, certificate.LargestGain, largestRise);
        foreach (var row in result.Companies)
        {
            var firm = index.FirmOf[index.FindCompany(row.Id)!.Value];
            var what = $"{row.Id}'s largest gain left";
            MatchGain(what, row.LargestGain, certificate.LargestGainOf(firm), certificate.LargestRiseOf(firm));
        }

        if (result.Equilibrium)
        {
            CheckClaim();
        }

        NoteGains();
    }

    /// <summary>
    /// A result without payments may count a transfer for the rise of the potential alone. That is never less than its
    /// gain, so an equilibrium by that count is one by the certificate too.
    /// </summary>
    private void MatchGain(string what, double? reported, double gain, double rise)
    {
        var isRise = !_hasMoney && reported > (gain + rise) / 2;
        verdict.MatchIfGiven("market.gain", what, reported, isRise ? rise : gain);
    }

    private void CheckClaim()
    {
        foreach (var firm in Firms)
        {
            foreach (var (gain, move) in Deviations(firm).Where(deviation => certificate.Upsets(deviation.Gain)))
            {
                verdict.Break(
                    "market.equilibrium",
                    $"an equilibrium is claimed, but {NameOf(firm)} {move} gains {gain:0.####}"
                );
            }
        }
    }

    private void NoteGains()
    {
        verdict.Note(
            certificate.Holds
                ? $"market: an equilibrium; no basic move or transfer gains more than {index.Market.Tolerance}"
                : $"market: not an equilibrium; a basic move or transfer gains {certificate.LargestGain:0.####}"
        );
        var firms = Firms.OrderByDescending(firm => Math.Round(certificate.LargestGainOf(firm), 4));
        foreach (var firm in firms.Take(NotesShown))
        {
            var best = Deviations(firm).MaxBy(deviation => deviation.Gain)!;
            var how = best.Gain >= 0.00005 ? $", by {best.Move}" : "";
            verdict.Note($"market: the largest gain left for {NameOf(firm)} is {best.Gain:0.####}{how}");
        }

        if (index.Firms.Length > NotesShown)
        {
            var others = firms.Skip(NotesShown).Sum(firm => index.Firms[firm].Length);
            verdict.Note($"market: none of the other {others} companies has more to gain");
        }
    }

    private Deviation[] Deviations(int firm) => [certificate.Moves[firm], certificate.Transfers[firm]];

    private string NameOf(int firm)
    {
        var first = index.Market.Companies[index.Firms[firm][0]];
        return index.Firms[firm].Length > 1 ? $"the firm {first.Owner}" : first.Id;
    }
}
