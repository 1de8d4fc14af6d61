using FreightMarket.Solvers.Exchange;

namespace FreightMarket.Engine.Exchange;

/// <summary>One round of the exchange, through which its steps reach the bidders.</summary>
internal sealed record ExchangeRound(IRunHost Host, ExchangeInput Input, int Number)
{
    public IEnumerable<int> Bidders => Enumerable.Range(0, Input.Bidders.Length);

    /// <summary>A bidder may be asked once in each phase of a round.</summary>
    public Task<T> Ask<T>(int bidder, int phase, IActorCall<T> call) =>
        Host.Ask(BidderActor.Kind[$"{bidder}"], new Turn(Number, phase), call);
}
