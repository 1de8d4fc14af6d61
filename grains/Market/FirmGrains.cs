using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market;

namespace FreightMarket.Grains.Market;

/// <summary>Puts the coordinator's requests to the firm grains of one run.</summary>
internal sealed class FirmGrains(RunContext run) : IFirms
{
    public ICompanyGrain this[int firm] => run.Grain<ICompanyGrain>($"{firm}");

    public Task<Tender[]> Tender(int round, int phase, IReadOnlyList<Addressed<TenderCall>> calls) =>
        run.AskAll(calls, call => this[call.Firm].Tender(new Turn(round, phase), call.Request));

    public Task<TradeBids[]> Bid(int round, int phase, IReadOnlyList<Addressed<BidCall>> calls) =>
        run.AskAll(calls, call => this[call.Firm].Bid(new Turn(round, phase), call.Request));

    public Task<Answers[]> Answer(int round, int phase, IReadOnlyList<Addressed<AnswerCall>> calls) =>
        run.AskAll(calls, call => this[call.Firm].Answer(new Turn(round, phase), call.Request));

    public Task<Posting[]> Settle(int round, int phase, IReadOnlyList<Addressed<Settlement>> settlements) =>
        run.AskAll(settlements, call => this[call.Firm].Settle(new Turn(round, phase), call.Request));
}
