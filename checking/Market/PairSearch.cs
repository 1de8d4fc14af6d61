using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Market;

/// <summary>
/// The best insertion of two free nodes in one tour. Together they add no more flow than each adds alone, plus what one
/// can produce for the other to attract. That gives each node of a pair an upper bound on its gain, and pairs are tried
/// from the highest bound down.
/// </summary>
internal sealed class PairSearch(MarketIndex index, FirmPosition position, Itinerary tour, int[] free)
{
    private (double Gain, int First, int Second)? _best;
    private double _gainToBeat;

    /// <summary>The best pair, if it gains more than <paramref name="gain"/>.</summary>
    public (double Gain, int First, int Second)? BestAbove(double gain)
    {
        _gainToBeat = gain;
        var mostProduction = free.Select(node => index.Market.Nodes[node].Production).DefaultIfEmpty().Max();
        var mostAttraction = free.Select(node => index.Market.Nodes[node].Attraction).DefaultIfEmpty().Max();
        var unitProfit = position.MarginalProfit(tour);
        List<Candidate> onSeparateLegs = [];
        for (var leg = 0; leg < tour.LegCount; leg++)
        {
            List<Candidate> firsts = [];
            List<Candidate> seconds = [];
            foreach (var node in free)
            {
                var row = index.Market.Nodes[node];
                var alone = tour.Inserting(node, leg);
                var arriving = tour.Arriving(node, leg);
                var partnered = Math.Min(row.Production, mostAttraction) + Math.Min(row.Attraction, mostProduction);
                var revenue = unitProfit * (alone.Quantity + partnered);
                var leaving = tour.Leaving(node, leg);
                onSeparateLegs.Add(new Candidate(node, leg, alone.Minutes, revenue - alone.Cost));
                firsts.Add(new Candidate(node, leg, arriving.Minutes, revenue - arriving.Cost));
                seconds.Add(
                    new Candidate(node, leg, leaving.Minutes + index.Market.ServiceMinutes, revenue - leaving.Cost)
                );
            }

            Search(firsts, seconds, sameLeg: true);
        }

        Search(onSeparateLegs, onSeparateLegs, sameLeg: false);
        return _best;
    }

    private void Search(List<Candidate> firsts, List<Candidate> seconds, bool sameLeg)
    {
        var leading = Promising(firsts, seconds);
        var following = Promising(seconds, firsts);
        var gainWithoutChange = position.Unchanged.Gain;
        foreach (var first in leading)
        {
            foreach (var second in following)
            {
                if (gainWithoutChange + first.GainBound + second.GainBound <= _gainToBeat)
                {
                    break;
                }

                if (
                    first.Node != second.Node
                    && (sameLeg || first.Leg < second.Leg)
                    && MayFit(first.Minutes + second.Minutes)
                )
                {
                    Try(first, second);
                }
            }
        }
    }

    private Candidate[] Promising(List<Candidate> candidates, List<Candidate> partners)
    {
        var quickest = partners.Select(partner => partner.Minutes).DefaultIfEmpty().Min();
        return
        [
            .. candidates
                .Where(candidate => MayFit(candidate.Minutes + quickest))
                .OrderByDescending(candidate => candidate.GainBound),
        ];
    }

    private bool MayFit(double minutes) => tour.Allows(minutes - Limits.Slack);

    private void Try(Candidate first, Candidate second)
    {
        var change = tour.Inserting(first.Node, first.Leg, second.Node, second.Leg);
        if (tour.Allows(change.Minutes) && position.Gain(tour.Edit(change)) > _gainToBeat)
        {
            _gainToBeat = position.Gain(tour.Edit(change));
            _best = (_gainToBeat, first.Node, second.Node);
        }
    }

    /// <summary>A node on a leg: the least minutes that it adds to a pair, and the most gain.</summary>
    private readonly record struct Candidate(int Node, int Leg, double Minutes, double GainBound);
}
