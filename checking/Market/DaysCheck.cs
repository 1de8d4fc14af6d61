using FreightMarket.Model.Market;

namespace FreightMarket.Checking.Market;

/// <summary>
/// Verifies the rows of the days: that each is there, who is in the market, that the last is the result itself, and the
/// means. <see cref="DayRowCheck"/> holds the figures of one row against each other.
/// </summary>
internal sealed class DaysCheck(MarketSection market, long seed, MarketResult result, Verdict verdict)
{
    private const string Rule = "market.day";

    // Each company's cash before the day that is being checked; null if it never leaves.
    private readonly double?[] _cash = [.. market.Companies.Select(company => company.Cash)];

    /// <summary>Says who is in the market on the last day; null if the rows are too broken to tell.</summary>
    public bool[]? Run()
    {
        if (market.Days == 1 && result.Mean is null && result.Days.Count == 0)
        {
            return ActiveOn(1);
        }

        if (!HasEveryRow())
        {
            return null;
        }

        var rows = new DayRowCheck(market, seed, verdict);
        var firms = new FirmCheck(market, verdict);
        bool[] active = [];
        foreach (var day in result.Days)
        {
            active = ActiveOn(day.Day);
            rows.Check(day, active);
            firms.CheckRows(day.Firms, [day], $"on day {day.Day}");
            if (day.Day == market.Days)
            {
                CheckCash(day);
            }

            foreach (var (company, row) in day.Companies.Index())
            {
                _cash[company] += row.NetProfit;
            }
        }

        CheckLastDay(result.Days[^1]);
        CheckMeans();
        firms.CheckRows(result.Mean?.Firms, result.Days, "in the mean");
        firms.CheckLastDay(result);
        if (market.Days > 1)
        {
            verdict.Note(
                $"market: day {market.Days} is checked in full; earlier days have no tours or bids, "
                    + "so their rows are held only against each other and the scenario"
            );
        }

        return active;
    }

    private bool[] ActiveOn(int day) =>
        [.. market.Companies.Select((company, position) => day >= company.FirstDay && _cash[position] is null or >= 0)];

    private bool HasEveryRow()
    {
        if (result.Days.Count != market.Days)
        {
            verdict.Break(
                Rule,
                $"the market has {Words.Count(market.Days, "day")}, but {result.Days.Count} are listed"
            );
            return false;
        }

        string[] ids = [.. market.Companies.Select(company => company.Id)];
        foreach (var (position, day) in result.Days.Index())
        {
            if (day?.Day != position + 1 || day.Companies?.Select(company => company?.Id).SequenceEqual(ids) != true)
            {
                verdict.Break(
                    Rule,
                    $"row {position + 1} is not day {position + 1} with the scenario's companies in order"
                );
                return false;
            }
        }

        return true;
    }

    /// <summary>The row's other figures follow from those of its companies.</summary>
    private void CheckLastDay(MarketDay day)
    {
        void Match(string what, double row, double? whole) =>
            verdict.Match(Rule, $"on day {day.Day}, the last, {what}", row, whole ?? row);

        var rows = day.Companies.ToDictionary(company => company.Id);
        Match("the quantity", day.Quantity, result.Quantity);
        Match("the distance", day.Km ?? result.Km ?? 0, result.Km);
        Match("the empty distance", day.EmptyKm ?? result.EmptyKm ?? 0, result.EmptyKm);
        Match("the sum of discounts for unserved nodes", day.DiscountsUnserved ?? 0, result.DiscountsUnserved);
        foreach (var company in result.Companies ?? [])
        {
            if (company?.Id is { } id && rows.TryGetValue(id, out var row))
            {
                Match($"{id}'s profit", row.Profit, company.Profit);
                Match($"the sum of {id}'s payments", row.Payments, company.Payments);
                Match($"the sum of {id}'s discounts", row.Discounts, company.Discounts);
                Match($"{id}'s share in per cent", 100 * row.Share ?? 0, 100 * company.Share);
            }
        }

        if (day.RoundLimitReached != result.RoundLimitReached)
        {
            verdict.Break(Rule, $"day {day.Day}, the last, and the result differ on whether maxRounds was reached");
        }
    }

    /// <summary>No bid of the last day passes its company's cash plus its value, and a cut bid is just that.</summary>
    private void CheckCash(MarketDay day)
    {
        var cash = market.Companies.Zip(_cash).ToDictionary(company => company.First.Id, company => company.Second);
        var bids = (result.Rounds ?? [])
            .SelectMany(round => round?.Bids ?? [])
            .Where(bid => bid?.Company is not null)
            .ToList();
        foreach (var bid in bids)
        {
            var most = cash.GetValueOrDefault(bid.Company) + bid.Value;
            if (most is not null)
            {
                verdict.AtMost(
                    "market.cash",
                    $"{bid.Company}'s bid, beside its cash plus the value,",
                    bid.Amount,
                    most.Value + Verdict.Rounding
                );
            }

            if (bid.CutFrom is not null)
            {
                verdict.Match(
                    "market.cash",
                    $"{bid.Company}'s cut bid",
                    bid.Amount,
                    most < bid.CutFrom ? most.Value : double.NaN
                );
            }
        }

        verdict.Match(
            Rule,
            $"on day {day.Day}, the last, the number of cut bids",
            day.BidsCut,
            bids.Count(bid => bid.CutFrom is not null)
        );
    }

    private void CheckMeans()
    {
        if (result.Mean is not { Companies: not null } mean || mean.Companies.Count != market.Companies.Count)
        {
            verdict.Break("market.mean", "the means over the days are not given, or not for every company");
            return;
        }

        MatchMean("total profit", mean.TotalProfit, day => day.TotalProfit);
        MatchMean("sum of discounts", mean.Discounts, day => day.Discounts);
        MatchMean("price", mean.Price, day => day.Price);
        MatchMean("Herfindahl index in per cent", 100 * mean.Herfindahl, day => 100 * day.Herfindahl);
        MatchMean("quantity", mean.Quantity, day => day.Quantity);
        MatchMean("shippers' surplus", mean.ShipperSurplus, day => day.ShipperSurplus);
        MatchMean("welfare", mean.Welfare, day => day.Welfare);
        MatchMean("net welfare", mean.NetWelfare, day => day.NetWelfare);
        MatchMean("net price", mean.NetPrice, day => day.NetPrice);
        MatchMean("sum of discounts for unserved nodes", mean.DiscountsUnserved, day => day.DiscountsUnserved);
        MatchMean("distance", mean.Km, day => day.Km);
        MatchMean("empty distance", mean.EmptyKm, day => day.EmptyKm);
        MatchMean("served share in per cent", 100 * mean.ServedShare, day => 100 * day.ServedShare);
        foreach (var (at, row) in mean.Companies.Index())
        {
            var id = market.Companies[at].Id;
            if (row?.Id != id)
            {
                verdict.Break("market.mean", $"the means of {id} are not in the scenario's order");
                continue;
            }

            MatchMean($"net profit of {id}", row.NetProfit, day => day.Companies[at].NetProfit);
            MatchMean($"share of {id} in per cent", 100 * row.Share, day => 100 * day.Companies[at].Share);
            MatchMean($"bid share of {id} in per cent", 100 * row.BidShare, day => 100 * day.Companies[at].BidShare);
        }
    }

    private void MatchMean(string what, double? reported, Func<MarketDay, double?> figure)
    {
        var mean = result.Days.Average(figure);
        if (reported is not null || mean is not null)
        {
            verdict.Match("market.mean", $"the mean {what}", reported ?? double.NaN, mean ?? double.NaN);
        }
    }
}
