using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Published;

/// <summary>
/// The arcs that recent moves took out of a tour, which may not come back, and the arcs that they put in, which must
/// stay.
/// </summary>
internal sealed class TabuList(int home)
{
    private const int Tenure = 5;

    private readonly List<(int From, int To, bool MustStay, int Until)> _arcs = [];
    private int _moves;

    public void Note(Tour before, Tour after)
    {
        _moves++;
        _arcs.RemoveAll(arc => arc.Until <= _moves);
        Add(after, before, mustStay: true);
        Add(before, after, mustStay: false);
    }

    /// <summary>Whether a move is tabu. Arcs that reordering has put back or taken out forbid nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Forbids(ReadOnlySpan<int> now, ReadOnlySpan<int> next)
    {
        foreach (var (from, to, mustStay, _) in _arcs)
        {
            if (Has(next, from, to) != mustStay && Has(now, from, to) == mustStay)
            {
                return true;
            }
        }

        return false;
    }

    private void Add(Tour with, Tour without, bool mustStay)
    {
        for (var leg = 0; leg < with.Legs; leg++)
        {
            if (!Has(without.Stops, with.From(leg), with.To(leg)))
            {
                _arcs.Add((with.From(leg), with.To(leg), mustStay, _moves + Tenure));
            }
        }
    }

    private bool Has(ReadOnlySpan<int> stops, int from, int to)
    {
        var next = stops.IndexOf(from) + 1;
        return (next > 0 || from == home) && to == (next < stops.Length ? stops[next] : home);
    }
}
