using FreightMarket.Engine.Market;
using FreightMarket.Model.Exchange;
using FreightMarket.Solvers.Exchange;

namespace FreightMarket.Engine.Exchange;

/// <summary>
/// Checks each day before the last, and makes the day's row of the result. That needs the whole scenario, which the
/// coordinator does not get.
/// </summary>
internal sealed class ExchangeAuditor(AuditInput input) : IActor<Nothing>
{
    public const string KindName = "exchange-audit";
    public const string Name = "auditor";

    public static readonly ActorKind<AuditInput, Nothing> Kind = new(KindName, input => new ExchangeAuditor(input));

    private DayBooks Books => field ??= new(new(input.Scenario!, Geography.Of(input.Scenario!, input.Network)));

    public ActorStep<Nothing> StepFor(IActorCall request, Turn turn, Nothing? state) => new("exchange.result", stop =>
        {
            var outcome = ((ExchangeAuditCall)request).Outcome;
            var result = Books.Checked(outcome);
            return (null, new ExchangeDay(outcome.Day, Books.WithYardstick(result, outcome.Day, stop)));
        });
}

/// <summary>Asks for a day's row. The run fails if the day breaks a rule.</summary>
internal sealed record ExchangeAuditCall(ExchangeOutcome Outcome) : IActorCall<ExchangeDay>;
