using FreightMarket.Model.Exchange;
using FreightMarket.Roads.Journeys;

namespace FreightMarket.Checking.Exchange;

/// <summary>The exchange's part in the check of a result: its last day in full, and the rows of all its days.</summary>
internal sealed class ExchangeRules : ISectionRules
{
    private const string Days = "exchange.days";

    public ISectionInfo Section { get; } = new ExchangeInfo();

    public void Check(Scenario scenario, Geography geography, RunResult result, Verdict verdict)
    {
        if (result.Exchange is not { } exchange)
        {
            verdict.Break("exchange.missing", "the scenario has an exchange, but the result does not");
            return;
        }

        var section = scenario.Exchange!;
        new ExchangeDayCheck(new ExchangeIndex(scenario, geography), section.Days, exchange, verdict).Run();
        if (section.Yardstick && exchange.HindsightCost is null)
        {
            verdict.Break("exchange.figure", "the scenario asks for a yardstick, but the result has no hindsightCost");
        }

        CheckHindsight(section, exchange, verdict);
        if (section.Days > 1 || exchange.Days.Count > 0)
        {
            CheckDays(section, exchange, verdict);
        }
    }

    /// <summary>The result has no routes for that cost, so only its bound can be verified.</summary>
    private static void CheckHindsight(ExchangeSection section, ExchangeResult result, Verdict verdict)
    {
        if (result.HindsightCost is null)
        {
            return;
        }

        var isPriced = section.Shipments.All(shipment => shipment.Price is not null);
        foreach (var day in result.Days.Append<ExchangeFigures>(result).Where(_ => isPriced))
        {
            verdict.AtMost(
                "exchange.hindsight",
                "hindsightCost",
                day.HindsightCost ?? 0,
                day.TotalCost + Verdict.Rounding
            );
        }

        verdict.Note("The plan with hindsight is not in the result, so its cost is not recomputed.");
    }

    private static void CheckDays(ExchangeSection section, ExchangeResult result, Verdict verdict)
    {
        string[] ids = [.. section.Carriers.Select(carrier => carrier.Id)];
        if (
            !result.Days.Select(row => row.Day).SequenceEqual(Enumerable.Range(1, section.Days))
            || result.Days.Any(row => !row.Carriers.Select(carrier => carrier.Id).SequenceEqual(ids))
        )
        {
            verdict.Break(
                Days,
                $"expected a row for each of the {section.Days} days, each with every carrier in order"
            );
            return;
        }

        foreach (var row in result.Days)
        {
            CheckSums(row, verdict);
        }

        var last = FiguresOf(result).DistinctBy(figure => figure.Name).ToDictionary(one => one.Name, one => one.Value);
        foreach (
            var (name, value) in FiguresOf(result.Days[^1]).Where(one => last.GetValueOrDefault(one.Name) is not null)
        )
        {
            verdict.MatchIfGiven(Days, $"{name} of the last day's row", value, last[name]);
        }

        var daily = result.Days.SelectMany(FiguresOf).ToLookup(figure => figure.Name, figure => figure.Value);
        foreach (var (name, value) in result.Mean is { } mean ? FiguresOf(mean) : [])
        {
            verdict.MatchIfGiven(Days, $"the mean of {name}", value, daily[name].Average());
        }

        if (section.Days > 1)
        {
            verdict.Note("Of the exchange's earlier days only rows remain, so only their sums are verified.");
        }
    }

    /// <summary>The sums that hold within a day's row.</summary>
    private static void CheckSums(ExchangeDay row, Verdict verdict)
    {
        var (day, books) = ($"on day {row.Day}", row.Carriers);
        verdict.MatchIfGiven(Days, $"totalCost {day}", row.RouteCost + row.OutsideCost, row.TotalCost);
        verdict.MatchIfGiven(Days, $"routeCost {day}", row.RouteCost, books.Sum(one => one.Cost));
        verdict.MatchIfGiven(Days, $"totalProfit {day}", row.TotalProfit, books.Sum(one => one.Profit));
        verdict.MatchIfGiven(
            Days,
            $"the revenue {day}",
            row.ShipperSpend - row.OutsideCost,
            books.Sum(one => one.Revenue)
        );
        verdict.Match(Days, $"the sum of the payments {day}", books.Sum(one => one.Payments), 0);
        foreach (var one in books)
        {
            verdict.Match(Days, $"the profit of {one.Id} {day}", one.Profit, one.Revenue + one.Payments - one.Cost);
        }
    }

    private static IEnumerable<Figure> FiguresOf(ExchangeFigures figures) =>
        figures
            .Overall()
            .Concat(
                figures.Carriers.SelectMany(
                    carrier => carrier.Figures(),
                    (carrier, figure) => figure with { Name = $"{figure.Name} of {carrier.Id}" }
                )
            );
}
