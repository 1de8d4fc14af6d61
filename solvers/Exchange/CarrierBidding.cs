using FreightMarket.Model.Exchange;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market.Strategies;
using FreightMarket.Solvers.Routing.Live;

namespace FreightMarket.Solvers.Exchange;

/// <summary>What a carrier's strategy remembers.</summary>
internal sealed record BiddingMemory
{
    /// <summary>A learner's share for today, and what it has learnt.</summary>
    public BidPolicy? Policy { get; init; }

    /// <summary>A learner's bids of today, as discounts from their ceilings.</summary>
    public BidOutcome[] Outcomes { get; init; } = [];

    /// <summary>The latest shipments that a carrier that looks ahead has bid for.</summary>
    public SeenShipment[] Seen { get; init; } = [];
}

/// <summary>A carrier never bids less than this share of a positive cost, plus this extra.</summary>
internal sealed record LeastBid(double Share, double Extra = 0);

/// <summary>
/// Turns a carrier's cost into its bid. A learner is the market's: it chooses what share of its margin to give the
/// shipper as a discount, and the margin reaches from its cost up to a ceiling.
/// </summary>
internal sealed class CarrierBidding(CarrierSlice slice)
{
    /// <summary>A learner's largest markup, as a multiple of its cost.</summary>
    private const double LargestMarkup = 2;

    /// <summary>A carrier that looks ahead expects later resales to win back this share of a job's cost.</summary>
    private const double RegainedByResale = 0.15;

    private readonly ExchangeCarrier _carrier = slice.Carrier;

    public bool LooksAhead => _carrier.Strategy == CarrierStrategy.LookAhead;

    public LeastBid LeastBid =>
        _carrier.Strategy switch
        {
            CarrierStrategy.Markup => new(_carrier.BidShare ?? 1, _carrier.BidExtra ?? 0),
            CarrierStrategy.LookAhead => new(0),
            _ => new(1),
        };

    public static double? MarkupShare(BiddingMemory memory) =>
        memory.Policy is { } policy ? Numbers.Tidy(1 - policy.Share) : null;

    /// <param name="before">The plan without the job.</param>
    /// <param name="after">The plan with the job.</param>
    public double Amount(BiddingMemory memory, LiveJob job, double cost, OpenPlan before, OpenPlan after)
    {
        switch (_carrier.Strategy)
        {
            case CarrierStrategy.Learning:
                return cost + ((1 - memory.Policy!.Share) * (Ceiling(job, cost) - cost));
            case CarrierStrategy.LookAhead:
                // Under first price a later win pays only the bid, so there is no later gain to give away now.
                var lost =
                    LookAhead.ProfitLost(memory.Seen, before, after) - (slice.HasResale ? RegainedByResale * cost : 0);
                return Math.Max(cost + lost, slice.Auction == ExchangeAuction.FirstPrice ? cost : Math.Min(0, cost));
            default:
                return (LeastBid.Share * cost) + LeastBid.Extra;
        }
    }

    public BiddingMemory Told(BiddingMemory memory, BidNews? news)
    {
        if (news is null)
        {
            return memory;
        }

        if (LooksAhead)
        {
            return memory with { Seen = LookAhead.Remember(memory.Seen, news) };
        }

        var ceiling = Ceiling(news.Job, news.Cost);
        var outcome = new BidOutcome(
            Round: 1,
            news.Job.Number,
            Value: ceiling - news.Cost,
            Won: news.Paid is not null,
            Price: ceiling - news.Paid ?? 0,
            BestRivalBid: ceiling - news.ToBeat
        );
        return memory with { Outcomes = [.. memory.Outcomes, outcome] };
    }

    /// <summary>A learner scores yesterday's bids and its real profit, and draws a share for the new day.</summary>
    public BiddingMemory Overnight(BiddingMemory memory, int day, double earned)
    {
        if (_carrier.Strategy != CarrierStrategy.Learning)
        {
            return memory;
        }

        var rng = new Rng(slice.Seed, $"exchange/strategy/{_carrier.Id}", day);
        var auction = ExchangeInput.AuctionOf(slice.Auction);
        var input = new StrategyInput(BidShare: null, auction, memory.Policy, memory.Outcomes, earned, rng);
        return new BiddingMemory { Policy = new LearningStrategy().Prepare(input) };
    }

    /// <summary>
    /// A job on a vehicle's way may cost nearly nothing. The markup is then based on the cost of its loaded drive.
    /// </summary>
    private double Ceiling(LiveJob job, double cost)
    {
        var loaded = slice.Tables[slice.Vehicles[0].Table].Least(job.Pickup.Site, job.Delivery.Site);
        var drive =
            loaded.Minutes < Drive.Unreachable
                ? (slice.Tariffs[0] with { PerUse = 0 }).Of(loaded.Km, loaded.Minutes)
                : 0;
        return Math.Max(
            cost,
            Math.Min(job.Price ?? double.PositiveInfinity, cost + (LargestMarkup * Math.Max(cost, drive)))
        );
    }
}
