using FreightMarket.Model.Market;
using FreightMarket.Reports.Market;
using FreightMarket.Reports.Pages.Maps;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Reports.Pages.Chapters;

/// <summary>The part of report.html that follows a market through its days.</summary>
internal sealed class DaysChapter(FinishedRun run, MarketResult market) : SectionChapter(run, "days", new DaysReport())
{
    protected override MapPanel? DrawMap() => null;

    protected override IEnumerable<Tile?> Tiles() =>
        [
            Tile.Whole("Days", market.Days.Count),
            Tile.Amount(
                "Net welfare a day",
                market.Mean!.NetWelfare < market.Mean.Welfare ? market.Mean.NetWelfare : null
            ),
            Tile.Amount("Total profit a day", market.Mean!.TotalProfit),
            Tile.Amount("Discounts a day", Run.Scenario.Market!.Auction.IsPriced() ? market.Mean.Discounts : null),
            Tile.Amount("Mean price", market.Mean.Price),
            Tile.Amount("Welfare a day", market.Mean.Welfare),
            Tile.Amount("Mean Herfindahl index", market.Mean.Herfindahl),
        ];

    protected override IEnumerable<Panel?> Panels(Summary summary) =>
        [
            .. new DayCharts(new FirmMarket(Run.Scenario.Market!, market).Result.Days).All(),
            TablePanel.Of("The companies' means", summary.Table!) with
            {
                Wide = true,
            },
        ];
}
