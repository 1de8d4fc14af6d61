using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;

namespace FreightMarket.Reports.Intermodal;

/// <summary>The tables and sentences on the rounds of booking and the scarcity prices.</summary>
internal static class BookingReport
{
    private const int ScarcestNamed = 3;

    public static Table[] Files(IntermodalResult plan) =>
        [RoundsTable(plan), ConflictsTable(plan), PricesTable(plan), PaymentsTable(plan)];

    public static string NameOf(ResourcePrice price) =>
        price.Kind switch
        {
            ResourceKind.Slots20 => $"{price.Resource} 20'",
            ResourceKind.Slots40 => $"{price.Resource} 40'",
            _ => price.Resource,
        };

    /// <summary>The prices of the fleets, or of the trains' slots, the dearest first.</summary>
    public static IEnumerable<ResourcePrice> Scarcest(IntermodalResult plan, bool fleets) =>
        (plan.Prices ?? []).Where(price => (price.Kind == ResourceKind.Fleet) == fleets);

    public static IEnumerable<string> Describe(IntermodalResult plan)
    {
        if (plan.Rounds is { Count: > 1 } rounds)
        {
            var conflicts = Words.Count(rounds.Sum(round => round.Conflicts.Count), "conflict");
            yield return plan.ReachedRoundLimit == true
                ? "Booking reached its round limit before it had settled, and ended on the best booking so far. "
                    + "Raise intermodal.maxRounds."
                : $"Booking settled {conflicts} in {rounds.Count:N0} rounds.";
        }

        if (Named(Scarcest(plan, fleets: false)) is { Length: > 0 } slots)
        {
            yield return $"The scarcest slots, and what one is worth: {slots}.";
        }

        if (Named(Scarcest(plan, fleets: true)) is { Length: > 0 } fleets)
        {
            yield return $"The scarcest fleets, and what a vehicle is worth: {fleets}.";
        }
    }

    private static string Named(IEnumerable<ResourcePrice> prices) =>
        string.Join(", ", prices.Take(ScarcestNamed).Select(price => $"{NameOf(price)} at {price.Price:N2}"));

    private static Table PricesTable(IntermodalResult plan) =>
        Table.Of(
            "intermodal-prices",
            plan.Prices ?? [],
            ("kind", row => row.Kind),
            ("resource", row => row.Resource),
            ("capacity", row => row.Capacity),
            ("price", row => row.Price),
            ("dearestAt", row => row.Kind == ResourceKind.Fleet ? row.Moments.MaxBy(at => at.Price)?.Time : null)
        );

    private static Table PaymentsTable(IntermodalResult plan) =>
        Table.Of(
            "intermodal-payments",
            plan.Payments ?? [],
            ("claimant", row => row.Claimant),
            ("slots", row => row.Slots),
            ("vehicles", row => row.Vehicles)
        );

    private static Table RoundsTable(IntermodalResult plan) =>
        Table.Of(
            "intermodal-rounds",
            plan.Rounds ?? [],
            ("round", row => row.Round),
            ("claims", row => row.Claims),
            ("refused", row => row.Refused),
            ("outbid", row => row.Outbid),
            ("askedCost", row => row.AskedCost),
            ("conflicts", row => row.Conflicts.Count),
            ("step", row => row.Step),
            ("offers", row => row.Offers),
            ("bound", row => row.Bound),
            ("bestCost", row => row.BestCost)
        );

    private static Table ConflictsTable(IntermodalResult plan) =>
        Table.Of(
            "intermodal-conflicts",
            (plan.Rounds ?? []).SelectMany(
                round => round.Conflicts,
                (round, conflict) => (round.Round, Conflict: conflict)
            ),
            ("round", row => row.Round),
            ("kind", row => row.Conflict.Kind),
            ("resource", row => row.Conflict.Resource),
            ("capacity", row => row.Conflict.Capacity),
            ("asked", row => row.Conflict.Asked),
            ("winners", row => row.Conflict.Winners),
            ("losers", row => row.Conflict.Losers),
            ("lossRefused", row => row.Conflict.LossRefused)
        );
}
