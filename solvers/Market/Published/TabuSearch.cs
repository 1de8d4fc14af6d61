using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Published;

/// <summary>
/// The tabu search of Thorson and others for one cluster: add2, swap2, add_node and swap_node, an arc tabu list, and
/// aspiration. Those moves can neither reorder a tour nor shorten it, so tour-order moves follow each of them, and the
/// search restarts from parts of its good tours.
/// </summary>
internal sealed class TabuSearch(Tour empty, int[] cluster, double price, Rng rng, CancellationToken cancellation)
{
    private const int CandidatesOfAKind = 20;
    private const int PairsSwapped = 12;

    // Restarts pay on clusters as small as Thorson and others use, but take far too long on huge clusters.
    private const int LargestClusterRestarted = 50;

    // Many short searches, each from part of a recent good tour, miss the optimum less often than a few long searches.
    private const int PatienceOfRestarts = 2;
    private const double ShareWorthFollowing = 0.98;
    private const double FreshStartChance = 0.25;

    private readonly Dictionary<Tour, Tour> _trimmed = [];
    private readonly int[] _stops = new int[cluster.Length];
    private readonly TourOrder _order = new(cluster, price, cancellation);
    private Tour _current = empty;
    private Tour _best = empty;
    private TabuList _tabu = new(empty.Depot.Site);

    private Territory Territory => _current.Territory;

    /// <summary>Returns the best tour found, after this many restarts in a row without a gain.</summary>
    public Tour Run(int restarts)
    {
        var none = _current;
        var best = Search(none, Territory.Terms.TabuPatience);
        var followed = best;
        var failures = 0;
        while (failures < restarts && cluster.Length <= LargestClusterRestarted)
        {
            var start = followed.IsEmpty || rng.Chance(FreshStartChance) ? RandomStart(none) : Part(followed);
            var found = Search(start, PatienceOfRestarts);
            if (Profit(found) >= ShareWorthFollowing * Profit(best))
            {
                followed = found;
            }

            failures++;
            if (Profit(found) > Profit(best) + 1e-9)
            {
                best = found;
                failures = 0;
            }
        }

        return best;
    }

    private double Gain(TourChange change) => (price * change.Supply) - change.Cost;

    private double Profit(Tour tour) => Gain(tour.Total);

    private bool Produces(int node) => Territory.Production[node] > 0;

    private bool Attracts(int node) => Territory.Attraction[node] > 0;

    private Tour RandomStart(Tour none) =>
        none.Visiting([.. new[] { rng.Pick(cluster), rng.Pick(cluster) }.Distinct()]).WithinTimeLimit();

    /// <summary>The tour without a random string of its stops, or without a random scatter of them.</summary>
    private Tour Part(Tour tour)
    {
        var share = rng.Uniform(0.2, 0.6);
        var first = rng.Next(tour.Stops.Length);
        var count = tour.Stops.Length;
        var isString = rng.Chance(0.5);
        return tour.Visiting([
                .. tour.Stops.Where(
                    (_, stop) => isString ? (stop - first + count) % count > share * count : !rng.Chance(share)
                ),
            ])
            .WithinTimeLimit();
    }

    private Tour Search(Tour start, int patience)
    {
        _current = start;
        _best = start.Visiting([]);
        _tabu = new TabuList(start.Depot.Site);
        var peak = double.NegativeInfinity;
        for (var idle = 0; idle < patience && Move() is { SpareMinutes: >= 0 } next; idle++)
        {
            cancellation.ThrowIfCancellationRequested();
            _tabu.Note(_current, next);
            _current = _order.Improve(next);
            if (Profit(_current) > peak + 1e-9)
            {
                // A new peak starts the count of idle moves again.
                peak = Profit(_current);
                idle = -1;
            }

            var trimmed = _trimmed.GetValueOrDefault(_current) ?? (_trimmed[_current] = Trim(_current));
            _best = Profit(trimmed) > Profit(_best) + 1e-9 ? trimmed : _best;
        }

        return _best;
    }

    /// <summary>
    /// As in equation 9 of Thorson and others, a tour whose production equals its attraction gains a pair of nodes, and
    /// any other tour gains a node of the kind that it lacks. Where that move has no candidate, another of the four is
    /// made.
    /// </summary>
    private Tour? Move()
    {
        var outside = Candidates();
        var unused =
            _current.Stops.Sum(node => Math.Min(Territory.Production[node], _current.Depot.Capacity))
            - _current.Stops.Sum(node => Math.Min(Territory.Attraction[node], _current.Depot.Capacity));
        if (Math.Abs(unused) < 1e-9)
        {
            return Add2(outside) ?? Swap2(outside) ?? AddNode(outside) ?? SwapNode(outside);
        }

        var wanted = Array.FindAll(outside, unused > 0 ? Attracts : Produces);
        return AddNode(wanted) ?? SwapNode(wanted) ?? AddNode(outside) ?? SwapNode(outside) ?? Add2(outside);
    }

    private int[] Candidates()
    {
        int[] outside = [.. cluster.Except(_current.Stops)];
        if (outside.Length <= 2 * CandidatesOfAKind)
        {
            return outside;
        }

        double Promise(int node) =>
            (price * Math.Min(Territory.Production[node] + Territory.Attraction[node], _current.Depot.Capacity))
            - Enumerable.Range(0, _current.Legs).Min(leg => _current.Inserting(node, leg).Cost);
        int[] ranked = [.. outside.OrderByDescending(Promise)];
        return
        [
            .. ranked.Where(Produces).Take(CandidatesOfAKind).Union(ranked.Where(Attracts).Take(CandidatesOfAKind)),
        ];
    }

    private Tour? Add2(int[] outside) => BestPair([_current], outside);

    private Tour? Swap2(int[] outside)
    {
        var removals =
            from first in Enumerable.Range(0, outside.Length > 1 ? _current.Stops.Length : 0)
            where Produces(_current.Stops[first])
            let rest = _current.Without(first)
            from second in Enumerable.Range(0, rest.Stops.Length)
            where Attracts(rest.Stops[second])
            orderby Gain(rest.Total + rest.Removing(second)) descending
            select (Tour: rest, Stop: second);
        return BestPair(removals.Take(PairsSwapped).Select(removal => removal.Tour.Without(removal.Stop)), outside);
    }

    private Tour? AddNode(int[] nodes) => BestSingle([_current], nodes);

    private Tour? SwapNode(int[] nodes) =>
        BestSingle(Enumerable.Range(0, nodes.Length > 0 ? _current.Stops.Length : 0).Select(_current.Without), nodes);

    private Tour? BestPair(IEnumerable<Tour> bases, int[] nodes)
    {
        Tour? best = null;
        foreach (var tour in bases)
        {
            var insertion = new PairInsertion(tour, Gain, price, cancellation)
            {
                Allows = pair =>
                    ((Produces(pair.First) && Attracts(pair.Second)) || (Attracts(pair.First) && Produces(pair.Second)))
                    && IsAdmissible(
                        With(With(tour.Stops, pair.Second, pair.SecondLeg), pair.First, pair.FirstLeg),
                        Profit(tour) + pair.Gain
                    ),
            };
            best = insertion
                .Best(nodes, best is null ? double.NegativeInfinity : Profit(best) - Profit(tour))
                ?.ApplyTo(tour)
                ?? best;
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tour? BestSingle(IEnumerable<Tour> bases, int[] nodes)
    {
        var best = (Tour: (Tour?)null, Node: 0, Leg: 0);
        var most = double.NegativeInfinity;
        foreach (var tour in bases)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var node in nodes)
            {
                for (var leg = 0; leg < tour.Legs; leg++)
                {
                    var change = tour.Inserting(node, leg);
                    var profit = Gain(tour.Total + change);
                    if (tour.Fits(change) && profit > most && IsAdmissible(With(tour.Stops, node, leg), profit))
                    {
                        best = (tour, node, leg);
                        most = profit;
                    }
                }
            }
        }

        return best.Tour?.With(best.Node, best.Leg);
    }

    /// <summary>By aspiration, a tabu move is allowed if it gives the best tour yet.</summary>
    private bool IsAdmissible(ReadOnlySpan<int> stops, double profit) =>
        profit > Profit(_best) + 1e-9 || !_tabu.Forbids(_current.Stops, stops);

    /// <summary>Returns the stops with the node inserted, in a buffer that the next call overwrites.</summary>
    private ReadOnlySpan<int> With(ReadOnlySpan<int> stops, int node, int leg)
    {
        stops[leg..].CopyTo(_stops.AsSpan(leg + 1));
        stops[..leg].CopyTo(_stops);
        _stops[leg] = node;
        return _stops.AsSpan(0, stops.Length + 1);
    }

    /// <summary>Returns the tour without the stops, and pairs of stops, that do not pay.</summary>
    private Tour Trim(Tour tour)
    {
        while (true)
        {
            var best = tour;
            for (var first = 0; first < tour.Stops.Length; first++)
            {
                var rest = tour.Without(first);
                best = Profit(rest) >= Profit(best) && rest.SpareMinutes >= 0 ? rest : best;
                for (var second = first; second < rest.Stops.Length; second++)
                {
                    var removal = rest.Removing(second);
                    best =
                        rest.Fits(removal) && Gain(rest.Total + removal) > Profit(best) + 1e-9
                            ? rest.Without(second)
                            : best;
                }
            }

            if (best == tour || best.SpareMinutes < 0)
            {
                return tour;
            }

            tour = _order.Improve(best);
        }
    }
}
