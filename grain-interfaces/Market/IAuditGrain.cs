using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Model.Network;

namespace FreightMarket.GrainInterfaces.Market;

/// <summary>Checks each day before the last against the run's scenario, which the coordinator is not told.</summary>
[Alias("market-audit")]
internal interface IAuditGrain : IActorGrain<AuditInput>
{
    /// <summary>Gives the day's row, or fails the run if the day breaks a rule.</summary>
    [Alias("audit")]
    Task<Reply<MarketDay>> Audit(MarketOutcome outcome);
}

/// <summary>The traffic that the market's trucks drive in, if there is any.</summary>
internal sealed record AuditInput(NetworkResult? Network);
