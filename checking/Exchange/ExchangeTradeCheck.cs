using FreightMarket.Model.Exchange;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Exchange;

/// <summary>
/// Follows each shipment from its release through its award and resales to its route. Its ids must be known.
/// </summary>
/// <param name="today">The day's shipments, in the order of their rows.</param>
internal sealed class ExchangeTradeCheck(
    ExchangeIndex index,
    ExchangeShipment[] today,
    ExchangeResult result,
    Verdict verdict
)
{
    private const string Resale = "exchange.resale";

    private readonly ExchangeSection _section = index.Section;
    private readonly ILookup<string, ExchangeAward> _awards = result.Awards.ToLookup(award => award.Shipment);

    /// <summary>For each shipment that has a holder, that carrier and the time at which it got the shipment.</summary>
    private readonly Dictionary<string, (string Carrier, double Since)> _holders = [];

    private bool IsMarket => _section.Rule == ExchangeRule.Market;

    /// <summary>The carrier that the shipper of a served shipment pays, and how much.</summary>
    public (string? Carrier, double Amount) Earning(string shipment) =>
        !IsMarket ? (null, 0)
        : index.Shipments[shipment] is { Owner: { } owner } owned ? (owner, owned.Price ?? 0)
        : (_awards[shipment].FirstOrDefault()?.Carrier, _awards[shipment].FirstOrDefault()?.Price ?? 0);

    public void Run()
    {
        CheckAwards();
        verdict.AtMost(
            Resale,
            "the number of resales, where there may be none,",
            result.Resales.Count,
            IsMarket && _section.Resale ? result.Resales.Count : 0
        );
        var before = double.NegativeInfinity;
        foreach (var resale in result.Resales)
        {
            verdict.AtMost(Resale, "the time of a resale that is listed earlier", before, resale.Time);
            CheckMoves(resale);
            CheckPayments(resale);
            before = resale.Time;
        }

        foreach (var route in result.Routes)
        {
            CheckHolders(route);
        }

        foreach (var id in result.Unserved.Select(row => row.Shipment))
        {
            if (_holders.TryGetValue(id, out var holder) && holder.Carrier != index.Shipments[id].Owner)
            {
                verdict.Break("exchange.delivered", $"{holder.Carrier} has won or bought {id}, but leaves it unserved");
            }
        }
    }

    private void CheckAwards()
    {
        var sold = today.Where(shipment => IsMarket && shipment.Owner is null).OrderBy(shipment => shipment.Released);
        if (!sold.Select(shipment => shipment.Id).SequenceEqual(result.Awards.Select(award => award.Shipment)))
        {
            verdict.Break(
                "exchange.award",
                IsMarket
                    ? "expected one award for each shipment without an owner, in order of release and then of rows"
                    : $"expected no awards under the rule {Json.Name(_section.Rule)}"
            );
        }

        foreach (var shipment in today.Where(shipment => IsMarket && shipment.Owner is not null))
        {
            _holders[shipment.Id] = (shipment.Owner!, shipment.Released);
        }

        foreach (var award in result.Awards)
        {
            var shipment = index.Shipments[award.Shipment];
            new ExchangeAwardCheck(index, shipment, award, verdict).Run();
            if (award.Carrier is { } winner)
            {
                _holders[shipment.Id] = (winner, shipment.Released);
            }
        }
    }

    private void CheckMoves(Resale resale)
    {
        foreach (var (id, from, to) in resale.Moves)
        {
            var holder = _holders.GetValueOrDefault(id);
            if (holder.Carrier != from || holder.Since > resale.Time + Verdict.Rounding)
            {
                verdict.Break(
                    Resale,
                    $"{from} cannot pass {id} to {to} at minute {resale.Time:0.##}, since it must hold it"
                );
            }

            if (from == to)
            {
                verdict.Break(Resale, $"{from} passes {id} to itself");
            }

            _holders[id] = (to, Math.Max(resale.Time, index.Shipments[id].Released));
        }

        var movers = resale
            .Moves.SelectMany(move => new[] { move.From, move.To })
            .Distinct()
            .Order(StringComparer.Ordinal);
        if (
            resale.Moves.Count == 0
            || !movers.SequenceEqual(resale.Carriers.Select(share => share.Carrier).Order(StringComparer.Ordinal))
        )
        {
            verdict.Break(
                Resale,
                $"the resale at minute {resale.Time:0.##} must list each carrier whose work changes once"
            );
        }
    }

    private void CheckPayments(Resale resale)
    {
        var name = $"the resale at minute {resale.Time:0.##}";
        var gain = -resale.Carriers.Sum(share => share.CostChange);
        if (!(gain > 0))
        {
            verdict.Break(Resale, $"{name} does not lower the total cost");
        }

        foreach (var (carrier, costChange, payment) in resale.Carriers)
        {
            verdict.Match(
                "exchange.payment",
                $"the payment to {carrier} in {name}",
                payment,
                costChange + (gain / resale.Carriers.Count)
            );
        }
    }

    /// <summary>
    /// A vehicle leaves for a pickup only once its carrier has the shipment, unless hindsight knows better.
    /// </summary>
    private void CheckHolders(ExchangeRoute route)
    {
        foreach (
            var (stop, leaves) in route.Stops.Zip(route.Stops.Select(stop => stop.Departure).Prepend(route.Departure))
        )
        {
            var id = stop.Shipment;
            var (holder, since) = IsMarket
                ? _holders.GetValueOrDefault(id)
                : (route.Carrier, index.Shipments[id].Released);
            if (stop.Kind != StopKind.Pickup || _section.Rule == ExchangeRule.Hindsight)
            {
                continue;
            }

            if (holder != route.Carrier)
            {
                verdict.Break("exchange.holder", $"{route.Carrier} carries {id}, which {holder ?? "nobody"} holds");
            }
            else if (!(leaves >= since - Verdict.Rounding))
            {
                verdict.Break(
                    "exchange.foresight",
                    $"{holder} leaves for {id} at minute {leaves:0.##}, but has it only from minute {since:0.##}"
                );
            }
        }
    }
}
