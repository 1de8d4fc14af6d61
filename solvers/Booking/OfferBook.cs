using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Solvers.Intermodal;

namespace FreightMarket.Solvers.Booking;

/// <summary>The offers that were chosen, and the prices found on the way.</summary>
/// <param name="Won">The hauls of each forwarder.</param>
/// <param name="Lost">The truckload claims that had to give way.</param>
/// <param name="Gap">The share of its cost that a better choice among the same offers could save at most.</param>
internal sealed record BookingAward(
    IReadOnlyList<IReadOnlyList<BookedHaul>> Won,
    IReadOnlySet<ClaimKey> Lost,
    IReadOnlyList<ResourcePrice> Prices,
    double Gap
);

/// <summary>
/// The forwarders' offers, as one problem over the trains and fleets. It knows only the ways that were offered.
/// </summary>
internal sealed class OfferBook(
    ForwarderSlice supply,
    IReadOnlyList<ForwarderOffers> offers,
    IReadOnlyList<ResourcePrice> posted,
    CancellationToken cancellation
)
{
    /// <summary>One round's pricing gets this share of a planner's work or time.</summary>
    private const double PricingShare = 0.03;

    /// <summary>Added to a truckload claim's loss, so that none gives way for nothing.</summary>
    private const double LeastLoss = 1e-6;

    /// <summary>
    /// Moves the posted prices on: up where the offers ask for more than there is, and down elsewhere.
    /// </summary>
    public IReadOnlyList<ResourcePrice> Reprice()
    {
        var problem = Problem([]);
        var known = IntermodalSolver.Filled(problem, new HaulPlan(problem, HeldHauls(problem)));
        var prices = new LagrangianPrices(problem);
        var work = new WorkCounter(IntermodalSolver.StopRuleFor(problem, PricingShare, cancellation));
        prices.Settle(known.Cost, work, until: 1, posted);
        return prices.ByResource();
    }

    /// <summary>
    /// Winner determination: searches for the cheapest offers and truckload claims that fit together. It starts from
    /// what is held, and chooses whole hauls, so nobody gets a slot without its vehicles.
    /// </summary>
    /// <param name="trips">The carriers' claims. Each needs trucks of one fleet, and its loss is for one truck.</param>
    public BookingAward Award(IEnumerable<RoundClaim> trips, double share, Rng rng)
    {
        var fleets = supply.Fleets.Select(fleet => fleet.Id).ToHashSet();
        RoundClaim[] shared = [.. trips.Where(trip => fleets.Contains(trip.Claim.Needs.Single().Resource))];
        var problem = Problem([.. shared.Select(trip => Contested(trip.Claim))]);
        (RoundClaim Trip, Haul Hold)[] holds = [.. shared.Zip(problem.RivalHolds)];
        var heldTrips = holds.Where(pair => pair.Trip.Tenure == Tenure.Firm).Select(pair => pair.Hold);
        var start = new WarmStart(new HaulPlan(problem, [.. HeldHauls(problem), .. heldTrips]), posted);

        var (plan, bound, prices, _) = IntermodalSolver.Solve(problem, share, rng, cancellation, start);

        var hauls = problem.Orders.SelectMany(plan.Of).Select(HaulMapping.Book).ToLookup(haul => haul.Shipment.Order);
        return new BookingAward(
            [.. offers.Select(offer => offer.Lots.SelectMany(lot => hauls[lot.Id]).ToArray())],
            holds.Where(pair => plan.Left(pair.Hold.Demand) > 0).Select(pair => pair.Trip.Key).ToHashSet(),
            prices,
            plan.Cost > 0 ? 1 - (bound / plan.Cost) : 0
        );
    }

    private static ResourceNeed Contested(Claim trip) =>
        trip.Needs[0] with
        {
            Loss = (trip.Loss * trip.Needs[0].Count) + LeastLoss,
        };

    private IntermodalProblem Problem(IReadOnlyList<ResourceNeed> contested) =>
        new(supply, [.. offers.SelectMany(offer => offer.Lots)], taken: [], contested);

    private IEnumerable<Haul> HeldHauls(IntermodalProblem problem) =>
        HaulMapping.Restore(problem, offers.SelectMany(offer => offer.Held));
}
