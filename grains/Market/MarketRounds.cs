using FreightMarket.GrainInterfaces;
using FreightMarket.GrainInterfaces.Market;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market;

namespace FreightMarket.Grains.Market;

/// <summary>
/// Where the rounds are played: first the auction's, and then under the equilibrium rule the trade rounds.
/// </summary>
internal sealed class MarketRounds(MarketBrief brief, Caller caller, Func<int, ICompanyGrain> companies)
{
    public MarketBrief Brief => brief;

    public RoundLog Ledger { get; } = new(brief);

    /// <summary>The nodes that each company may bid for.</summary>
    public int[][] Known { get; } = MarketLayout.Invert(brief.Knowers, brief.Companies.Length);

    public IEnumerable<int> Everyone => Enumerable.Range(0, brief.Companies.Length);

    public Task<(MarketState State, MarketRound Log)> Play(MarketState? state, int round)
    {
        int[][] none = [.. Everyone.Select(_ => Array.Empty<int>())];
        state ??= new MarketState(
            Ledger.Holders([]),
            new AuctionState([.. Everyone.Select(_ => Array.Empty<double>())], none, []),
            null
        )
        {
            Statements = [.. Everyone.Select(_ => CompanyStatement.Idle)],
        };
        return state.Auction is null
            ? new TradeRound(this, state, round).Play()
            : new AuctionRound(this, state, round).Play();
    }

    /// <summary>
    /// Puts a request to each of some companies at once, and pairs them with their answers in the same order.
    /// </summary>
    public async Task<(int Company, TAnswer Answer)[]> Ask<TRequest, TAnswer>(
        IEnumerable<int> asked,
        Func<int, TRequest> request,
        Func<ICompanyGrain, TRequest, Task<Reply<TAnswer>>> call
    )
    {
        (int Company, TRequest Request)[] requests = [.. asked.Select(company => (company, request(company)))];
        var answers = await caller.AskAll(requests, row => call(companies(row.Company), row.Request));
        return [.. requests.Zip(answers, (row, answer) => (row.Company, answer))];
    }
}
