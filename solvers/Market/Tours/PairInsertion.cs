using System.Runtime.CompilerServices;

namespace FreightMarket.Solvers.Market.Tours;

/// <summary>Two nodes to insert. Legs are numbered without either node, and FirstLeg is at most SecondLeg.</summary>
internal readonly record struct NodePair(int First, int FirstLeg, int Second, int SecondLeg, double Gain)
{
    public Tour ApplyTo(Tour tour) => tour.With(Second, SecondLeg).With(First, FirstLeg);
}

/// <summary>
/// Finds the best pair of nodes to add to a tour, since a pickup is often worthless without a delivery. Each placing of
/// one node gets a ceiling on what it can bring to any pair, which rules most pairs out unseen.
/// </summary>
/// <param name="gain">What a change is worth.</param>
/// <param name="unitValue">An upper bound on what a unit of added supply is worth.</param>
internal sealed class PairInsertion(
    Tour tour,
    Func<TourChange, double> gain,
    double unitValue,
    CancellationToken cancellation
)
{
    private NodePair? _best;
    private double _toBeat;

    /// <summary>A filter on the pairs that may be chosen. If it is null, all pairs may.</summary>
    public Func<NodePair, bool>? Allows { get; init; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodePair? Best(int[] nodes, double toBeat)
    {
        _best = null;
        _toBeat = toBeat;
        var territory = tour.Territory;
        var service = territory.Terms.ServiceMinutes;
        if (nodes.Length < 2 || (territory.IsMetric && tour.SpareMinutes < 2 * service))
        {
            return null;
        }

        var mostGiven = Math.Min(tour.Depot.Capacity, nodes.Max(node => territory.Production[node]));
        var mostTaken = Math.Min(tour.Depot.Capacity, nodes.Max(node => territory.Attraction[node]));
        var longestLeg = Enumerable.Range(0, tour.Legs).Max(leg => tour.Leg(leg).Minutes);
        List<Placing> alone = [];
        List<Placing> leading = new(nodes.Length);
        List<Placing> trailing = new(nodes.Length);
        for (var leg = 0; leg < tour.Legs; leg++)
        {
            cancellation.ThrowIfCancellationRequested();

            // Even without the triangle inequality, two nodes save no more than the legs that they replace.
            if ((2 * service) - tour.Leg(leg).Minutes - longestLeg > tour.SpareMinutes + 1e-9)
            {
                continue;
            }

            foreach (var node in nodes)
            {
                var reaching = tour.Reaching(node, leg);
                var leaving = tour.Drive(node, tour.To(leg));
                if (!territory.IsMetric || reaching.Minutes + leaving.Minutes + service <= tour.SpareMinutes + 1e-9)
                {
                    // This is the node's half of what a pair could ship to each other, on top of what it adds alone.
                    var mutual =
                        Math.Min(territory.Production[node], mostTaken)
                        + Math.Min(territory.Attraction[node], mostGiven);
                    var worth = unitValue * (tour.SupplyAdded(node, leg) + mutual);
                    alone.Add(new Placing(node, leg, reaching + leaving, worth));
                    leading.Add(new Placing(node, leg, reaching, worth));
                    trailing.Add(new Placing(node, leg, leaving with { Minutes = leaving.Minutes + service }, worth));
                }
            }

            DropHopeless(leading, trailing);
            DropHopeless(trailing, leading);
            Match(Ranked(leading), Ranked(trailing), adjacent: true);
            leading.Clear();
            trailing.Clear();
        }

        DropHopeless(alone, alone);
        Match(Ranked(alone), alone, adjacent: false);
        return _best;
    }

    private static List<Placing> Ranked(List<Placing> placings)
    {
        placings.Sort((a, b) => b.Ceiling.CompareTo(a.Ceiling));
        return placings;
    }

    /// <summary>
    /// Drops the placings that would take too long, or earn too little, even with the best of their partners.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropHopeless(List<Placing> placings, List<Placing> partners)
    {
        var quickest = double.PositiveInfinity;
        var highest = double.NegativeInfinity;
        foreach (var partner in partners)
        {
            quickest = double.MinNative(quickest, partner.Detour.Minutes);
            highest = double.MaxNative(highest, partner.Ceiling);
        }

        var spare = tour.SpareMinutes + 1e-9;
        placings.RemoveAll(placing =>
            placing.Detour.Minutes + quickest > spare || placing.Ceiling + highest <= _toBeat
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Match(List<Placing> firsts, List<Placing> seconds, bool adjacent)
    {
        var quickest = seconds.Count > 0 ? seconds.Min(second => second.Detour.Minutes) : 0;
        foreach (var first in firsts)
        {
            cancellation.ThrowIfCancellationRequested();
            var spare = tour.SpareMinutes - first.Detour.Minutes;
            for (
                var rank = 0;
                spare >= quickest && rank < seconds.Count && first.Ceiling + seconds[rank].Ceiling > _toBeat;
                rank++
            )
            {
                var second = seconds[rank];
                if (second.Detour.Minutes <= spare && first.Node != second.Node && (adjacent || first.Leg < second.Leg))
                {
                    Try(
                        first,
                        second,
                        first.Detour + second.Detour + (adjacent ? tour.Drive(first.Node, second.Node) : default)
                    );
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Try(Placing first, Placing second, TourChange detour)
    {
        if (!tour.Fits(detour) || first.Worth + second.Worth - detour.Cost <= _toBeat)
        {
            return;
        }

        var value = gain(detour with { Supply = tour.SupplyAdded(first.Node, first.Leg, second.Node, second.Leg) });
        var pair = new NodePair(first.Node, first.Leg, second.Node, second.Leg, value);
        if (value > _toBeat && Allows?.Invoke(pair) != false)
        {
            _best = pair;
            _toBeat = value;
        }
    }

    private readonly record struct Placing(int Node, int Leg, TourChange Detour, double Worth)
    {
        public double Ceiling { get; } = Worth - Detour.Cost;
    }
}
