using System.Runtime.CompilerServices;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Published;

/// <summary>
/// Improves the order of a tour's stops: it reverses a string, or exchanges two neighbouring strings, either way round.
/// </summary>
internal sealed class TourOrder(int[] cluster, double price, CancellationToken cancellation)
{
    // In a longer tour, one of the two strings must be short. A tour past LongestTour is left as it is.
    private const int LongestTourSearchedFully = 25;
    private const int ShortString = 3;
    private const int LongestTour = 120;

    private readonly Dictionary<string, Tour> _improved = [];
    private TourChange[,] _drives = new TourChange[0, 0];
    private Piece[,] _pieces = new Piece[0, 0];

    /// <summary>The tabu search meets the same tours again and again, so the answers are kept.</summary>
    public Tour Improve(Tour tour)
    {
        var key = new string(Array.ConvertAll(tour.Stops, node => (char)Array.BinarySearch(cluster, node)));
        return _improved.GetValueOrDefault(key) ?? (_improved[key] = Descend(tour));
    }

    private Tour Descend(Tour tour)
    {
        while (
            tour.Stops.Length is > 1 and <= LongestTour
            && Better(tour) is { SpareMinutes: >= 0 } next
            && Profit(next.Total) > Profit(tour.Total)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            tour = next;
        }

        return tour;
    }

    private double Profit(TourChange total) => (price * total.Supply) - total.Cost;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Tour? Better(Tour tour)
    {
        Tabulate(tour);
        var count = tour.Stops.Length;
        var territory = tour.Territory;
        var ceiling =
            2
            * price
            * Math.Min(
                tour.Stops.Sum(node => territory.Production[node]),
                tour.Stops.Sum(node => territory.Attraction[node])
            );
        var mostTravel = territory.MostMinutes - (count * territory.Terms.ServiceMinutes);
        var most = Profit(tour.Total) + 1e-9;
        var best = (A: 0, B: 0, C: 0, D: 0);

        // The positions from a to b and then from c to d, each perhaps backwards, take the place of the positions from
        // first to last.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        void Try(int first, int last, int a, int b, int c, int d)
        {
            ref var head = ref _pieces[0, first - 1];
            ref var tail = ref _pieces[last + 1, count + 1];
            ref var one = ref _pieces[a, b];
            ref var other = ref _pieces[c, d];
            var cost =
                head.Cost
                + _drives[first - 1, a].Cost
                + one.Cost
                + _drives[b, c].Cost
                + other.Cost
                + _drives[d, last + 1].Cost
                + tail.Cost;
            if (
                ceiling - cost > most
                && (2 * price * head.Load.Then(one.Load).Then(other.Load).Then(tail.Load).Delivered) - cost
                    is var profit
                && profit > most
            )
            {
                var links = _drives[first - 1, a].Minutes + _drives[b, c].Minutes + _drives[d, last + 1].Minutes;
                (most, best) =
                    head.Minutes + one.Minutes + other.Minutes + tail.Minutes + links <= mostTravel
                        ? (profit, (a, b, c, d))
                        : (most, best);
            }
        }

        for (var first = 1; first < count; first++)
        {
            for (var last = first + 1; last <= count; last++)
            {
                Try(first, last, last, last, last - 1, first);
                for (var cut = first; cut < last; cut++)
                {
                    if (count <= LongestTourSearchedFully || cut - first < ShortString || last - cut <= ShortString)
                    {
                        Try(first, last, cut + 1, last, first, cut);
                        Try(first, last, last, cut + 1, first, cut);
                        Try(first, last, cut + 1, last, cut, first);
                        Try(first, last, cut, first, last, cut + 1);
                    }
                }
            }
        }

        int[] Stops(int from, int to) =>
            from <= to ? tour.Stops[(from - 1)..to] : [.. Enumerable.Reverse(tour.Stops[(to - 1)..from])];
        int[] ends = [best.A, best.B, best.C, best.D];
        return best.A == 0
            ? null
            : tour.Visiting([
                .. tour.Stops[..(ends.Min() - 1)],
                .. Stops(best.A, best.B),
                .. Stops(best.C, best.D),
                .. tour.Stops[ends.Max()..],
            ]);
    }

    /// <summary>Positions 0 and one past the last stop are the base.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Tabulate(Tour tour)
    {
        int[] sites = [tour.Depot.Site, .. tour.Stops, tour.Depot.Site];
        if (_drives.GetLength(0) < sites.Length)
        {
            _drives = new TourChange[sites.Length + 8, sites.Length + 8];
            _pieces = new Piece[sites.Length + 8, sites.Length + 8];
        }

        var territory = tour.Territory;
        var capacity = tour.Depot.Capacity;
        foreach (var (from, site) in sites.Index())
        {
            var load =
                site == tour.Depot.Site
                    ? LoadSegment.Empty(capacity)
                    : LoadSegment.Of(territory.Production[site], territory.Attraction[site], capacity);
            _pieces[from, from] = new Piece(0, 0, load);
            for (var to = 0; to < sites.Length; to++)
            {
                _drives[from, to] = tour.Drive(site, sites[to]);
            }
        }

        for (var length = 1; length < sites.Length; length++)
        {
            for (int near = 0, far = length; far < sites.Length; near++, far++)
            {
                _pieces[near, far] = _pieces[near, far - 1].Then(_drives[far - 1, far], _pieces[far, far]);
                _pieces[far, near] = _pieces[far, near + 1].Then(_drives[near + 1, near], _pieces[near, near]);
            }
        }
    }

    /// <summary>The drives within a string of stops, and what it does to the load.</summary>
    private readonly record struct Piece(double Minutes, double Cost, LoadSegment Load)
    {
        public Piece Then(TourChange drive, Piece stop) =>
            new(Minutes + drive.Minutes, Cost + drive.Cost, Load.Then(stop.Load));
    }
}
