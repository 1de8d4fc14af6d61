namespace FreightMarket.Solvers.Market.Strategies;

/// <summary>
/// Leaves the bids to a user's program. A firm's turn cannot wait for a program, so it tenders its whole values, and
/// the engine puts them to the program.
/// </summary>
internal sealed class ExternalStrategy : IBiddingStrategy
{
    public BidPolicy Prepare(StrategyInput input) => new(Share: 1);
}
