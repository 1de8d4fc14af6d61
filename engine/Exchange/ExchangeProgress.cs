using FreightMarket.Model.Exchange;
using FreightMarket.Solvers.Exchange;

namespace FreightMarket.Engine.Exchange;

/// <summary>The exchange's progress reports: some through a single day, or else one for each day.</summary>
internal static class ExchangeProgress
{
    private const string Section = "exchange";
    private const int ReportsOfDay = 20;

    /// <summary>
    /// Notes what a round did, and makes a report if enough shipments have been released since the last.
    /// </summary>
    public static (ExchangeState State, Progress? Progress) During(
        ExchangeInput input,
        ListedShipment[] today,
        ExchangeState state,
        ExchangeEntry? entry
    )
    {
        state = entry is null ? state : state with { Unreported = state.Unreported.Add(entry) };
        var isResaleNext = state.ResaleAt is { } due && !(today.ElementAtOrDefault(state.Released)?.Known <= due);
        var isDue =
            (long)ReportsOfDay * state.Released / today.Length > (long)ReportsOfDay * state.Reported / today.Length;
        if (!isDue || isResaleNext)
        {
            return (state, null);
        }

        ExchangeAward[] awards = [.. state.Unreported.Select(past => past.Award).OfType<ExchangeAward>()];
        ResaleMove[] moves =
        [
            .. state.Unreported.SelectMany(past => past.Resales ?? []).SelectMany(resale => resale.Moves),
        ];
        var served = state.Accounts.Sum(account => account.Statement.Jobs);
        var cost = state.Unsold + state.Accounts.Sum(account => account.Statement.Cost);
        var isMarket = input.Rules.Rule == ExchangeRule.Market;
        var resold = moves.Length > 0 ? $", {moves.Length:N0} resold" : "";
        var text = $"{served:N0} of {Words.Count(state.Released, "shipment")} planned, cost {cost:N2}{resold}";
        var progress = new Progress(Section, state.Released, text)
        {
            Of = today.Length,
            Objective = cost,
            Transfers = moves.Length,
            Contested = awards.Count(award => award.Bids.Count > 1),
            LargestGain = state
                .Unreported.SelectMany(past => past.Resales ?? [])
                .Select(resale => resale.Gain())
                .Append(0)
                .Max(),
            Standings = isMarket ? [.. input.Bidders.Zip(state.Accounts, StandingOf)] : [],
            Exchange = new ExchangeMoment(
                state.Clock.Time,
                (double)served / state.Released,
                awards.Average(award => award.Price)
            )
            {
                Holders = isMarket ? [.. HoldersSinceReport(input, today, state)] : [],
            },
        };
        return (state with { Reported = state.Released, Unreported = [] }, progress);

        Standing StandingOf(ListedCarrier carrier, BidderAccount account) =>
            new(carrier.Id, account.Profit - account.Payments, served > 0 ? (double)account.Statement.Jobs / served : 0)
            {
                Payments = account.Payments,
            };
    }

    public static Progress AfterDay(ExchangeInput input, ExchangeDay day)
    {
        var served = day.Carriers.Sum(carrier => carrier.Shipments);
        var price = day.MeanPrice is { } mean ? $", mean price {mean:N2}" : "";
        return new Progress(Section, day.Day, $"{served:N0} served, cost {day.TotalCost:N2}{price}")
        {
            Of = input.Rules.Days,
            Days = input.Rules.Days,
            Objective = day.TotalCost,
            Standings = day.TotalProfit is null ? [] : [.. day.Carriers.Select(StandingOf)],
            Exchange = new ExchangeMoment(Time: null, day.ServedShare ?? 0, day.MeanPrice),
        };

        Standing StandingOf(CarrierBooks carrier) =>
            new(carrier.Id, carrier.Revenue - carrier.Cost, served > 0 ? carrier.Shipments / served : 0)
            {
                Payments = carrier.Payments,
            };
    }

    private static IEnumerable<ShipmentHolder> HoldersSinceReport(
        ExchangeInput input,
        ListedShipment[] today,
        ExchangeState state
    ) =>
        today[state.Reported..state.Released]
            .Where(row => row.Job.Owner is not null)
            .Select(row => new ShipmentHolder(row.Id, input.Bidders[row.Job.Owner!.Value].Id))
            .Concat(
                state.Unreported.SelectMany(entry =>
                    entry.Award is { } award
                        ? [new ShipmentHolder(award.Shipment, award.Carrier)]
                        : entry
                            .Resales!.SelectMany(resale => resale.Moves)
                            .Select(move => new ShipmentHolder(move.Shipment, move.To))
                )
            );
}
