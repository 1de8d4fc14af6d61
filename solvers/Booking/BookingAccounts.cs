using FreightMarket.Model.Booking;

namespace FreightMarket.Solvers.Booking;

/// <summary>The prices and payments that booking reports.</summary>
internal static class BookingAccounts
{
    public static BookingOutcome Close(BookingInput input, BookingState state, IReadOnlyList<BookingRound> rounds)
    {
        var prices = Published(state.Prices);
        var list = new ScarcityPrices(prices);
        BookingPayment PaymentOf(Claimant claimant, IReadOnlyList<Claim> claims)
        {
            var paid = claims
                .SelectMany(claim => claim.Needs)
                .ToLookup(need => need.Kind == ResourceKind.Fleet, list.Of);
            return new BookingPayment(claimant.Name, Math.Round(paid[false].Sum(), 2), Math.Round(paid[true].Sum(), 2));
        }

        BookingPayment[] payments = [.. input.Claimants.Zip(state.Held.ByClaimant, PaymentOf)];
        return new BookingOutcome(rounds, prices, payments, state.Log.Bound ?? 0, state.ReachedRoundLimit);
    }

    /// <summary>In cents, the dearest first, and without those that come to nothing.</summary>
    public static ResourcePrice[] Published(IEnumerable<ResourcePrice> prices) =>
        [.. prices.Select(InCents).Where(price => price.Moments.Count > 0).OrderByDescending(price => price.Price)];

    private static ResourcePrice InCents(ResourcePrice price) =>
        price with
        {
            Moments =
            [
                .. price
                    .Moments.Select(moment => moment with { Price = Math.Round(moment.Price, 2) })
                    .Where(moment => moment.Price > 0),
            ],
        };
}
