using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market;

namespace FreightMarket.GrainInterfaces.Market;

/// <summary>
/// A firm: one trucking company, or all those of one owner. It plans for itself, and shows bids and prices. Turns
/// count the rounds of all days, and a round given beside one counts from the start of its day.
/// </summary>
[Alias("market-company")]
internal interface ICompanyGrain : IActorGrain<FirmSlice>
{
    /// <summary>Plans its tours, and bids for each of their nodes.</summary>
    [Alias("tender")]
    Task<Reply<Tender>> Tender(Turn turn, int round, TenderCall call);

    /// <summary>Bids for free nodes, for single nodes at their asks, and for a partner's bundles.</summary>
    [Alias("bid")]
    Task<Reply<TradeBids>> Bid(Turn turn, int round, BidCall call);

    /// <summary>Says what each bundle that a rival bids for would cost it.</summary>
    [Alias("answer")]
    Task<Reply<Answers>> Answer(Turn turn, int round, AnswerCall call);

    /// <summary>Carries out its deal, and posts its new prices.</summary>
    [Alias("settle")]
    Task<Reply<Posting>> Settle(Turn turn, Settlement settlement);

    /// <summary>Gives the day's tours, for its check and the result.</summary>
    [Alias("disclose")]
    Task<Reply<Disclosure>> Disclose(Turn turn, Surroundings surroundings);
}
