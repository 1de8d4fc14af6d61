using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Model.Market;
using FreightMarket.Solvers.Market;

namespace FreightMarket.Grains.Market;

[GrainType("market-company")]
internal sealed class CompanyGrain(SiloServices silo) : ActorGrain<CompanySlice, CompanyState>(silo), ICompanyGrain
{
    public Task<Reply<Tender>> Tender(Turn turn, TenderCall call) =>
        Step<Tender>(turn, "market.plan", (slice, state, stop) => Tendering.Tender(new Books(slice), state, call, turn.Round, stop));

    public Task<Reply<Bids>> Bid(Turn turn, BidCall call) =>
        Step<Bids>(turn, "market.bid", (slice, state, stop) => Bidder.Bid(new Books(slice), state!, call, turn.Round, stop));

    public Task<Reply<Answers>> Answer(Turn turn, AnswerCall call) =>
        Step<Answers>(turn, "market.answer", (slice, state, stop) => Bidder.Answer(new Books(slice), state!, call, turn.Round, stop));

    public Task<Reply<Posting>> Settle(Turn turn, Settlement settlement) =>
        Step<Posting>(turn, "market.settle", (slice, state, _) => Pricing.Settle(new Books(slice), state!, settlement));

    public Task<Reply<Disclosure>> Disclose(Turn turn, Surroundings surroundings) =>
        Step<Disclosure>(turn, "market.disclose", (slice, state, stop) => (state, Disclosing.Disclose(new Books(slice), state!, surroundings, stop)));
}
