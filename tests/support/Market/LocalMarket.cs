using FreightMarket.Checking;
using FreightMarket.Checking.Market;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Roads.Journeys;
using FreightMarket.Solvers.Market;
using FreightMarket.Solvers.Market.Auctions;
using FreightMarket.Solvers.Market.Days;
using FreightMarket.Solvers.Market.Tours;
using FreightMarket.Solvers.Market.Trading;

namespace FreightMarket.TestSupport.Market;

/// <summary>Plays a market's days and rounds in this process, with no grains and no storage.</summary>
internal sealed class LocalMarket : IFirms
{
    private readonly FirmViews[] _firms;
    private readonly FirmState[] _states;

    public LocalMarket(Scenario scenario)
    {
        Layout = new MarketLayout(scenario, Geography.Of(scenario));
        _firms = [.. Layout.Firms.Select((_, firm) => new FirmViews(Layout.Slice(firm)))];
        _states = new FirmState[_firms.Length];
    }

    public MarketLayout Layout { get; }

    /// <summary>Stands in for the programs of external companies.</summary>
    public Func<AgentQuestion, AgentBids> Agent { get; init; }

    /// <summary>Each firm's tours as they stand.</summary>
    public IEnumerable<StoredTour[]> Tours => _states.Select(state => state.Tours);

    /// <summary>
    /// The certified result. A caller may look at the state and the log after each round of the last day.
    /// </summary>
    public async Task<MarketResult> Play(Action<MarketState, MarketRound> afterRound = null)
    {
        var days = new MarketDays(Layout.CoordinatorInput(), _ => this, day => Task.FromResult(Audited(day)));
        var entries = new List<MarketEntry>();
        PlayedRound played = null;
        while (played?.IsLast != true)
        {
            played = await days.Play(played?.State);
            if (played.Entry is { } entry)
            {
                entries.Add(entry);
            }

            if (played.Entry?.Round is { } log)
            {
                afterRound?.Invoke(played.State.Market, log);
            }
        }

        return Certified(await days.Conclude(played.State, entries)).Result;
    }

    public Task<Tender[]> Tender(int round, int phase, IReadOnlyList<Addressed<TenderCall>> calls) =>
        Ask(calls, (firm, state, call) => Tendering.Tender(firm, state, call, round, default));

    public Task<TradeBids[]> Bid(int round, int phase, IReadOnlyList<Addressed<BidCall>> calls) =>
        Ask(calls, (firm, state, call) => CompanyBidder.Bid(firm, state, call, round, default));

    public Task<Answers[]> Answer(int round, int phase, IReadOnlyList<Addressed<AnswerCall>> calls) =>
        Ask(calls, (firm, state, call) => CompanyBidder.Answer(firm, state, call, round, default));

    public Task<Posting[]> Settle(int round, int phase, IReadOnlyList<Addressed<Settlement>> settlements) =>
        Ask(settlements, PricePosting.Settle);

    public Task<Disclosure[]> Disclose(int round, int phase, IReadOnlyList<Addressed<Surroundings>> calls) =>
        Ask(calls, (firm, state, around) => (state, Disclosing.Disclose(firm, state, around, default)));

    public Task<AgentBids[]> Consult(int round, IReadOnlyList<AgentQuestion> questions) =>
        Task.FromResult(questions.Select(Agent).ToArray());

    private (MarketResult Result, MarketIndex Index) Certified(MarketOutcome outcome)
    {
        var today = Layout.On(outcome.Roster);
        var result = new MarketResultBuilder(today, outcome).Build();
        return (Certification.Attach(today.Market, today.Geography, result), new(today.Market, today.Geography));
    }

    private MarketDay Audited(MarketOutcome outcome)
    {
        var (result, index) = Certified(outcome);
        var verdict = new Verdict();
        new MarketCheck(index, outcome.Roster.Active, result, verdict).Run();
        return verdict.Passed
            ? result.Days[^1]
            : throw new InvalidOperationException($"day {outcome.Roster.Day}: {verdict.Violations[0]}");
    }

    private Task<TAnswer[]> Ask<TRequest, TAnswer>(
        IReadOnlyList<Addressed<TRequest>> calls,
        Func<FirmView, FirmState, TRequest, (FirmState, TAnswer)> turn
    )
    {
        var answers = new TAnswer[calls.Count];
        foreach (var (position, (firm, request)) in calls.Index())
        {
            var day = (request as TenderCall)?.Day ?? _states[firm].Day;
            (_states[firm], answers[position]) = turn(_firms[firm].On(day), _states[firm], request);
        }

        return Task.FromResult(answers);
    }
}
