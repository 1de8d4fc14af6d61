using FreightMarket.Solvers.Routing.Live;

namespace FreightMarket.Solvers.Exchange;

/// <summary>A shipment that was offered at some time, and what winning it would have paid.</summary>
internal sealed record SeenShipment(double Time, LiveJob Job, double Pay);

/// <summary>
/// Estimates what taking a job does to a carrier's later profit: the opportunity cost of Figliozzi, Mahmassani and
/// Jaillet. The shipments that it has lately bid for stand in for those to come, as if they were offered again soon.
/// </summary>
internal static class LookAhead
{
    private const int SamplesKept = 24;
    private const int LeastSamples = 3;

    /// <summary>The samples are offered again at even steps over so many minutes.</summary>
    private const double Horizon = 150;

    /// <summary>The mean effect on one sample counts for so many later shipments.</summary>
    private const double ShipmentsAhead = 2;

    /// <summary>A loser that is not told the winning bid takes it for this share of its own.</summary>
    private const double ShareOfLosingBid = 0.6;

    public static SeenShipment[] Remember(SeenShipment[] seen, BidNews news)
    {
        var pay = news.Paid ?? news.ToBeat ?? (ShareOfLosingBid * news.Amount);
        return [.. seen.TakeLast(SamplesKept - 1), new SeenShipment(news.Time, news.Job, pay)];
    }

    /// <summary>The later profit that is lost by changing from one plan to the other. A gain is negative.</summary>
    public static double ProfitLost(SeenShipment[] seen, OpenPlan before, OpenPlan after)
    {
        var scan = new JobScan();
        return seen.Length < LeastSamples ? 0 : ShipmentsAhead * seen.Select(LostOn).Average();

        double LostOn(SeenShipment sample, int position)
        {
            var delay = before.Now + (Horizon * (position + 0.5) / seen.Length) - sample.Time;
            var job = sample.Job with { Pickup = Delayed(sample.Job.Pickup), Delivery = Delayed(sample.Job.Delivery) };
            return Profit(before) - Profit(after);

            LiveStop Delayed(LiveStop stop) => stop with { From = stop.From + delay, To = stop.To + delay };

            double Profit(OpenPlan plan) =>
                scan.Cheapest(plan, job, sample.Pay) is var (without, with)
                    ? sample.Pay - (with.Cost - without.Cost)
                    : 0;
        }
    }
}
