using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Tours;

namespace FreightMarket.Solvers.Market.Published;

/// <summary>
/// A firm's turn once the published auction is over. Thorson and others serve every node, so the firm now puts freight
/// first and travel second. It adds, swaps, moves and drops single stops, and adds pairs. No move may leave a tour that
/// loses money.
/// </summary>
internal sealed class LeftoverSearch(FirmView firm, TourPlan plan, double restraint, CancellationToken cancellation)
{
    /// <summary>
    /// A whole tour's time counts as this share of a mean node's freight, so that time only breaks ties.
    /// </summary>
    private const double TimeShare = 0.01;

    private const int PickupPlaces = 3;

    private readonly double _minuteWeight =
        TimeShare
        * firm.Slice.Production.Concat(firm.Slice.Attraction).DefaultIfEmpty().Average()
        / firm.Territory.MostMinutes;

    private Move? _best;

    private double LeastGain => 1e-9 * (1 + plan.Quantity);

    /// <summary>Makes every move that needs no shared free node, and bids for the best move that needs some.</summary>
    public static (FirmState, LeftoverTender) Tender(
        FirmView firm,
        FirmState state,
        LeftoverCall call,
        CancellationToken cancellation
    )
    {
        var plan = firm.Plan(state.Tours, call.Surroundings);
        var search = new LeftoverSearch(firm, plan, call.Restraint, cancellation);
        HashSet<int> held = [.. plan.Served];
        bool IsOwn(int node) => !firm.Slice.Shared[node] || held.Contains(node);
        while ((search.BestRearrangement() ?? search.BestAddition(IsOwn)) is { } move)
        {
            plan.Replace(move.Before, move.After);
        }

        state = state with { Tours = plan.Stored(), Options = [] };
        var statement = firm.Statement(plan);

        // A node that the firm has just given up is not free until the coordinator has heard of that.
        if (search.BestAddition(node => !firm.Slice.Shared[node] || !held.Contains(node)) is not { } wanted)
        {
            return (state, new LeftoverTender(statement, null));
        }

        var costs = wanted
            .After.SelectMany(tour => tour.Stops.Zip(DeliveryCost.Of(tour, firm.Terms)))
            .Where(stop => !plan.Serves(stop.First))
            .ToList();
        var amount = costs.Average(stop => stop.Second);
        plan.Replace(wanted.Before, wanted.After);
        var bid = new LotBid([.. costs.Select(stop => firm.Slice.Nodes[stop.First])], amount, amount);
        return (state with { Options = [plan.Stored()] }, new LeftoverTender(statement, bid));
    }

    /// <summary>
    /// Drops a stop, moves it, or exchanges it with a stop of another tour. The first stop that gains moves.
    /// </summary>
    private Move? BestRearrangement()
    {
        _best = null;
        var tours = plan.Choices();
        foreach (var (tour, stop) in Stops().TakeWhile(_ => _best is null))
        {
            var (node, rest) = (tour.Stops[stop], tour.Without(stop));
            Try([tour], [rest]);
            Try([tour], [With(rest, node)]);
            foreach (var other in tours.Where(other => other != tour))
            {
                Try([tour, other], [rest, With(other, node)]);
                for (var partner = 0; partner < other.Stops.Length && IsWasteful(tour); partner++)
                {
                    Try([tour, other], [With(rest, other.Stops[partner]), With(other.Without(partner), node)]);
                }
            }
        }

        return _best;
    }

    /// <summary>Adds a free node, adds a pair of them, or swaps a free node for a stop.</summary>
    private Move? BestAddition(Predicate<int> isAllowed)
    {
        _best = null;
        int[] free =
        [
            .. Enumerable.Range(0, firm.Territory.NodeCount).Where(node => plan.IsFree(node) && isAllowed(node)),
        ];
        foreach (var tour in plan.Choices())
        {
            foreach (var node in free)
            {
                Try([tour], [With(tour, node)]);
            }

            foreach (var pickup in free.Where(node => firm.Slice.Production[node] > 0))
            {
                TryPairs(tour, pickup, free);
            }
        }

        foreach (var (tour, stop) in Stops())
        {
            var rest = tour.Without(stop);
            foreach (var node in free)
            {
                Try([tour], [With(rest, node)]);
            }
        }

        return _best;
    }

    /// <summary>Puts the pickup on the legs where it costs least time, and tries each delivery with it.</summary>
    private void TryPairs(Tour tour, int pickup, int[] free)
    {
        var legs = Enumerable.Range(0, tour.Legs).Where(leg => tour.Fits(tour.Inserting(pickup, leg)));
        foreach (var leg in legs.OrderBy(leg => tour.Inserting(pickup, leg).Minutes).Take(PickupPlaces))
        {
            var longer = tour.With(pickup, leg);
            foreach (var delivery in free.Where(node => node != pickup && firm.Slice.Attraction[node] > 0))
            {
                Try([tour], [With(longer, delivery)]);
            }
        }
    }

    private IEnumerable<(Tour Tour, int Stop)> Stops() =>
        plan.Tours.SelectMany(tour => Enumerable.Range(0, tour.Stops.Length).Select(stop => (tour, stop)));

    /// <summary>Whether the tour leaves some of its own stops' freight behind.</summary>
    private bool IsWasteful(Tour tour) => tour.Total.Supply < tour.Stops.Sum(Freight) * (1 - 1e-9);

    private double Freight(int node) => firm.Slice.Production[node] + firm.Slice.Attraction[node];

    private double Worth(TourChange change) => change.Supply - (_minuteWeight * change.Minutes);

    /// <summary>The tour with the node where it adds most, or null if the node fits nowhere.</summary>
    private Tour? With(Tour tour, int node) =>
        tour.BestInsertion(node, Worth).Leg is >= 0 and var leg ? tour.With(node, leg) : null;

    /// <summary>Remembers the move if it is lawful and the best so far.</summary>
    private void Try(Tour[] before, Tour?[] changed)
    {
        cancellation.ThrowIfCancellationRequested();
        if (!Array.TrueForAll(changed, tour => tour?.SpareMinutes >= 0))
        {
            return;
        }

        Tour[] after = [.. changed.OfType<Tour>()];
        SupplyChange ChangeAt(int at) =>
            at < after.Length ? after[at].Depot.Adding(after[at].Total.Supply - before[at].Total.Supply) : default;
        var quantity = plan.Demand.Sell(plan.Supply, ChangeAt(0), ChangeAt(1)).Quantity;
        var gain = quantity - plan.Quantity - after.Sum(Burden) + before.Sum(Burden);
        if (gain > (_best?.Gain ?? LeastGain) && Array.TrueForAll(after, tour => Pays(tour, quantity)))
        {
            _best = new Move(before, after, gain);
        }
    }

    private double Burden(Tour tour) =>
        tour.IsEmpty
            ? 0
            : (_minuteWeight * tour.Total.Minutes)
                + (restraint * tour.Stops.Where(node => firm.Slice.Shared[node]).Sum(Freight));

    private bool Pays(Tour tour, double quantity) =>
        tour.IsEmpty
        || (
            quantity > 0
            && plan.Demand.Less(tour.Depot.CostPerUnit).RevenueAt(quantity)
                / quantity
                * Math.Min(quantity, tour.Total.Supply)
                >= tour.Total.Cost
        );

    private sealed record Move(Tour[] Before, Tour[] After, double Gain);
}
