using FreightMarket.Model.Booking;
using FreightMarket.Model.Intermodal;
using FreightMarket.Reports.Intermodal;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Reports.Pages.Chapters;

/// <summary>The intermodal chapter's panels on scarcity prices and on the rounds of booking.</summary>
internal static class BookingPanels
{
    public static IEnumerable<Panel> Of(IntermodalResult plan)
    {
        if (plan.Prices is { Count: > 0 })
        {
            yield return Prices("The scarcest slots", "worth of a slot", BookingReport.Scarcest(plan, fleets: false));
            yield return Prices(
                "The scarcest fleets",
                "worth of a vehicle",
                BookingReport.Scarcest(plan, fleets: true)
            );
            yield return Payments(plan.Payments ?? []);
        }

        if (plan.Rounds is { Count: > 1 } rounds)
        {
            yield return Claims(rounds);
        }
    }

    private static BarsPanel Prices(string title, string unit, IEnumerable<ResourcePrice> prices) =>
        BarsPanel.Of(title, unit, prices.Select(price => new Bar(BookingReport.NameOf(price), price.Price)));

    private static BarsPanel Payments(IEnumerable<BookingPayment> payments) =>
        BarsPanel.Of(
            "Who would pay what",
            "at the scarcity prices",
            [new("for slots", Colour.Blue), new("for vehicles", Colour.Orange)],
            payments.Select(payment => new Bar(payment.Claimant, payment.Slots, payment.Vehicles))
        ) with
        {
            Note = "These sums would come on top of the tariffs. No cost includes them.",
        };

    private static CurvesPanel Claims(IReadOnlyList<BookingRound> rounds)
    {
        Curve CurveOf(string name, Colour colour, Func<BookingRound, double?> count) =>
            Curve.Of(name, colour, rounds.Select(round => ((double)round.Round, count(round))));
        return new CurvesPanel(
            "Bookings by round",
            Axis.Round,
            new Axis("count", AxisScale.Whole),
            CurveOf("claims", Colour.Blue, round => round.Claims),
            CurveOf("refused", Colour.Red, round => round.Refused),
            CurveOf("ways offered", Colour.Orange, round => round.Offers ?? 0)
        );
    }
}
