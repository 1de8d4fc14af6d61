using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Grains.Runs;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market;

namespace FreightMarket.Grains.Market;

/// <summary>Puts the coordinator's requests to the company grains of one run.</summary>
internal sealed class CompanyGrains(RunContext run) : ICompanies
{
    public ICompanyGrain this[int company] => run.Grain<ICompanyGrain>($"{company}");

    public Task<Tender[]> Tender(int round, int phase, IReadOnlyList<Addressed<TenderCall>> calls) =>
        run.AskAll(calls, call => this[call.Company].Tender(new Turn(round, phase), call.Request));

    public Task<TradeBids[]> Bid(int round, int phase, IReadOnlyList<Addressed<BidCall>> calls) =>
        run.AskAll(calls, call => this[call.Company].Bid(new Turn(round, phase), call.Request));

    public Task<Answers[]> Answer(int round, int phase, IReadOnlyList<Addressed<AnswerCall>> calls) =>
        run.AskAll(calls, call => this[call.Company].Answer(new Turn(round, phase), call.Request));

    public Task<Posting[]> Settle(int round, int phase, IReadOnlyList<Addressed<Settlement>> settlements) =>
        run.AskAll(settlements, call => this[call.Company].Settle(new Turn(round, phase), call.Request));
}
