using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Solvers.Market;

namespace FreightMarket.Engine.Market;

/// <summary>One round of a day, in two halves. Between them, the players answer.</summary>
internal interface IMarketRound
{
    /// <summary>Plays until the players must answer, and returns the questions for them.</summary>
    Task<AgentQuestion[]> Ask() => Task.FromResult<AgentQuestion[]>([]);

    /// <summary>Plays the rest of the round. The answers are in the order of the questions.</summary>
    Task<(MarketState State, MarketRound Log)> Apply(AgentBids[] answers);
}
