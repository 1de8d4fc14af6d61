using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Grains.Hosting;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.Grains.Market;

[GrainType("market-company")]
internal sealed class CompanyGrain(SiloServices silo) : ActorGrain<FirmSlice, FirmState>(silo), ICompanyGrain
{
    public Task<Reply<Tender>> Tender(Turn turn, TenderCall call) =>
        Step<Tender>(turn, "market.plan", (slice, state, stop) =>
            Tendering.Tender(new FirmView(slice), state, call, turn.Round, stop)
        );

    public Task<Reply<TradeBids>> Bid(Turn turn, BidCall call) =>
        Step<TradeBids>(turn, "market.bid", (slice, state, stop) =>
            CompanyBidder.Bid(new FirmView(slice), state!, call, turn.Round, stop)
        );

    public Task<Reply<Answers>> Answer(Turn turn, AnswerCall call) =>
        Step<Answers>(turn, "market.answer", (slice, state, stop) =>
            CompanyBidder.Answer(new FirmView(slice), state!, call, turn.Round, stop)
        );

    public Task<Reply<Posting>> Settle(Turn turn, Settlement settlement) =>
        Step<Posting>(turn, "market.settle", (slice, state, _) =>
            PricePosting.Settle(new FirmView(slice), state!, settlement)
        );

    public Task<Reply<Disclosure>> Disclose(Turn turn, Surroundings surroundings) =>
        Step<Disclosure>(turn, "market.disclose", (slice, state, stop) =>
            (state, Disclosing.Disclose(new FirmView(slice), state!, surroundings, stop))
        );
}
