using FreightMarket.Engine;
using FreightMarket.Reports;
using FreightMarket.Reports.Pages;
using FreightMarket.Reports.Pages.Chapters;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Silo.Http;

/// <summary>A running exchange on the live page.</summary>
internal static class ExchangeProgressChapter
{
    /// <param name="reports">The exchange's reports in order, either through one day or one for each day.</param>
    public static Chapter Of(List<Progress> reports, ExchangeMap map)
    {
        var last = reports[^1];
        var (axis, counted) = last.Days is null ? (Axis.Time, "Shipments released") : (Axis.Day, "Days");
        var holders = reports.SelectMany(report => report.Exchange!.Holders).ToList();
        return Chapter.Of(
            new Summary("Exchange", [$"{Words.Capitalised(last.Step())}: {last.Text}."]),
            [
                Tile.Part(counted, last.Round, last.Of ?? last.Round),
                Tile.Amount(last.Days is null ? "Cost so far" : "Cost", last.Objective),
                Tile.Share("Shipments served", last.Exchange!.ServedShare),
            ],
            [
                holders.Count > 0 ? map.Holdings(holders).Lightened() : null,
                Chart("Mean price at auction", "price", report => report.Exchange!.MeanPrice),
                Chart("Total cost", "cost", report => report.Objective),
                ExchangeChapter.Profits(last.Standings.Select(row => (row.Company, row.NetProfit)), map),
            ]
        );

        CurvesPanel Chart(string title, string unit, Func<Progress, double?> value)
        {
            var points = reports.Select(report => (report.Exchange!.Time ?? report.Round, value(report)));
            return new(title, axis, new Axis(unit, AxisScale.FromZero), Curve.Of(unit, Colour.Blue, points));
        }
    }
}
