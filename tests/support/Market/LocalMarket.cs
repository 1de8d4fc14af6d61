using FreightMarket.Checking.Market;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Model.Travel;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Tours;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.TestSupport.Market;

/// <summary>Plays a market's rounds in this process, with no grains and no storage.</summary>
internal sealed class LocalMarket : IFirms
{
    private readonly FirmView[] _firms;
    private readonly FirmState[] _states;

    public LocalMarket(Scenario scenario)
    {
        Layout = new MarketLayout(scenario, Geography.Of(scenario));
        _firms = [.. Layout.Firms.Select((_, firm) => new FirmView(Layout.Slice(firm)))];
        _states = new FirmState[_firms.Length];
    }

    public MarketLayout Layout { get; }

    /// <summary>Each firm's tours as they stand.</summary>
    public IEnumerable<StoredTour[]> Tours => _states.Select(state => state.Tours);

    /// <summary>The certified result. A caller may look at the state and the log after each round.</summary>
    public async Task<MarketResult> Play(Action<MarketState, MarketRound> afterRound = null)
    {
        var brief = Layout.Brief();
        var rounds = new MarketRounds(brief, this);
        var logs = new List<MarketRound>();
        MarketState state = null;
        while (state?.IsSettled != true && logs.Count < brief.MaxRounds)
        {
            (state, var log) = await rounds.Play(state, logs.Count + 1);
            logs.Add(log);
            afterRound?.Invoke(state, log);
        }

        var outcome = state.Outcome(brief, logs);
        var disclosures = _firms.Select(
            (firm, position) => Disclosing.Disclose(firm, _states[position], Layout.Around(position, outcome), default)
        );
        var result = new MarketResultBuilder(Layout, outcome).Build([.. disclosures]);
        return Certification.Attach(Layout.Market, Layout.Geography, result);
    }

    public Task<Tender[]> Tender(int round, int phase, IReadOnlyList<Addressed<TenderCall>> calls) =>
        Ask(calls, (firm, state, call) => Tendering.Tender(firm, state, call, round, default));

    public Task<TradeBids[]> Bid(int round, int phase, IReadOnlyList<Addressed<BidCall>> calls) =>
        Ask(calls, (firm, state, call) => CompanyBidder.Bid(firm, state, call, round, default));

    public Task<Answers[]> Answer(int round, int phase, IReadOnlyList<Addressed<AnswerCall>> calls) =>
        Ask(calls, (firm, state, call) => CompanyBidder.Answer(firm, state, call, round, default));

    public Task<Posting[]> Settle(int round, int phase, IReadOnlyList<Addressed<Settlement>> settlements) =>
        Ask(settlements, PricePosting.Settle);

    private Task<TAnswer[]> Ask<TRequest, TAnswer>(
        IReadOnlyList<Addressed<TRequest>> calls,
        Func<FirmView, FirmState, TRequest, (FirmState, TAnswer)> turn
    )
    {
        var answers = new TAnswer[calls.Count];
        foreach (var (position, (firm, request)) in calls.Index())
        {
            (_states[firm], answers[position]) = turn(_firms[firm], _states[firm], request);
        }

        return Task.FromResult(answers);
    }
}
