using FreightMarket.Model.Market;

namespace FreightMarket.Checking.Market;

/// <summary>
/// The best insertion of two free nodes in one tour. Together they add no more flow than each adds alone, plus what one
/// can produce for the other to attract. That gives each half of a pair a ceiling of its own, and pairs are tried from
/// the highest down.
/// </summary>
internal sealed class PairSearch(MarketIndex map, CompanyPosition position, Itinerary tour, int[] free)
{
    private (double Gain, int First, int Second)? _best;
    private double _floor;

    /// <summary>The best pair, if it gains more than <paramref name="gain"/>.</summary>
    public (double Gain, int First, int Second)? Beat(double gain)
    {
        _floor = gain;
        var mostProduction = free.Select(node => map.Market.Nodes[node].Production).DefaultIfEmpty().Max();
        var mostAttraction = free.Select(node => map.Market.Nodes[node].Attraction).DefaultIfEmpty().Max();
        List<Half> apart = [];
        for (var leg = 0; leg < tour.LegCount; leg++)
        {
            List<Half> firsts = [];
            List<Half> seconds = [];
            foreach (var node in free)
            {
                var row = map.Market.Nodes[node];
                var alone = tour.Inserting(node, leg);
                var arriving = tour.Arriving(node, leg);
                var partnered = Math.Min(row.Production, mostAttraction) + Math.Min(row.Attraction, mostProduction);
                var revenue = position.MarginalRevenue * (alone.Quantity + partnered);
                var leaving = tour.Leaving(node, leg);
                apart.Add(new Half(node, leg, alone.Minutes, revenue - alone.Cost));
                firsts.Add(new Half(node, leg, arriving.Minutes, revenue - arriving.Cost));
                seconds.Add(new Half(node, leg, leaving.Minutes + map.Market.ServiceMinutes, revenue - leaving.Cost));
            }

            Search(firsts, seconds, sameLeg: true);
        }

        Search(apart, apart, sameLeg: false);
        return _best;
    }

    private void Search(List<Half> firsts, List<Half> seconds, bool sameLeg)
    {
        var leading = Promising(firsts, seconds);
        var following = Promising(seconds, firsts);
        var standing = position.Gain(default);
        foreach (var first in leading)
        {
            foreach (var second in following)
            {
                if (standing + first.Ceiling + second.Ceiling <= _floor)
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

    private Half[] Promising(List<Half> halves, List<Half> partners)
    {
        var quickest = partners.Select(partner => partner.Minutes).DefaultIfEmpty().Min();
        return [.. halves.Where(half => MayFit(half.Minutes + quickest)).OrderByDescending(half => half.Ceiling)];
    }

    private bool MayFit(double minutes) => tour.Allows(minutes - Limits.Slack);

    private void Try(Half first, Half second)
    {
        var change = tour.Inserting(first.Node, first.Leg, second.Node, second.Leg);
        if (tour.Allows(change.Minutes) && position.Gain(change) > _floor)
        {
            _floor = position.Gain(change);
            _best = (_floor, first.Node, second.Node);
        }
    }

    /// <summary>A node on a leg: the least minutes that it adds to a pair, and the most gain.</summary>
    private readonly record struct Half(int Node, int Leg, double Minutes, double Ceiling);
}
