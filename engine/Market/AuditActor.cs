using System.Text.Json.Serialization;
using FreightMarket.Model.Market;
using FreightMarket.Model.Market.Bidding;
using FreightMarket.Model.Network;
using FreightMarket.Solvers.Market;

namespace FreightMarket.Engine.Market;

/// <summary>
/// Checks each day before the last, and makes the day's row of the result. The check needs the whole scenario, which
/// the coordinator does not get.
/// </summary>
internal sealed class AuditActor(AuditInput input) : IActor<Nothing>
{
    public const string KindName = "market-audit";
    public const string Name = "auditor";

    public static readonly ActorKind<AuditInput, Nothing> Kind = new(KindName, input => new AuditActor(input));

    private MarketLayout Layout => field ??= DayResults.LayoutOf(input.Scenario!, input.Network);

    public ActorStep<Nothing> StepFor(IActorCall request, Turn turn, Nothing? state) =>
        new("market.result", _ => (null, DayResults.Audited(Layout, ((AuditCall)request).Outcome)));
}

/// <summary>The traffic that the trucks drive in, if there is any, and the scenario.</summary>
internal sealed record AuditInput(NetworkResult? Network)
{
    /// <summary>A silo has stored the scenario with the run, so it is not sent and stored a second time.</summary>
    [JsonIgnore]
    public Scenario? Scenario { get; init; }
}

/// <summary>Asks for a day's row. The run fails if the day breaks a rule.</summary>
internal sealed record AuditCall(MarketOutcome Outcome) : IActorCall<AuditedDay>;

/// <summary>A day's row, with its rounds and tours if the market keeps every day's.</summary>
internal sealed record AuditedDay(MarketDay Row, KeptDay? Kept)
{
    /// <summary>Hands the rounds and tours to the host, so that only the row stays in memory.</summary>
    public async Task<MarketDay> Store(IRunHost host)
    {
        if (Kept is not null)
        {
            await host.Keep(Kept);
        }

        return Row;
    }
}
