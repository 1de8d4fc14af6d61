using FreightMarket.Model.Market;
using FreightMarket.Reports.Market;
using FreightMarket.Reports.Pages.Maps;
using FreightMarket.Reports.Pages.Panels;

namespace FreightMarket.Reports.Pages.Chapters;

/// <summary>The market's part of report.html.</summary>
internal sealed class MarketChapter(FinishedRun run, MarketResult market)
    : SectionChapter(run, "market", new MarketReport())
{
    private MarketSection Section => Run.Scenario.Market!;

    private MarketMap MarketMap => field ??= new MarketMap(Section, Run.Geography);

    /// <summary>Charts of how the rounds went. The live page shows them too, for the rounds so far.</summary>
    public static IEnumerable<Panel> Convergence(IReadOnlyList<MarketRound> rounds) =>
        rounds.Count < 2 ? [] : [ProfitByRound(rounds), ContestedByRound(rounds)];

    public static BarsPanel Profits(IEnumerable<(string Id, double Profit)> companies, IReadOnlyList<LegendKey> keys)
    {
        var colours = keys.ToDictionary(key => key.Name, key => (Colour?)key.Colour);
        var bars = companies
            .OrderByDescending(company => company.Profit)
            .Select(company => new Bar(company.Id, company.Profit) { Colour = colours.GetValueOrDefault(company.Id) });
        return BarsPanel.Of("Profit by company", "profit", bars);
    }

    /// <summary>Null until some money has changed hands, since it would only repeat the profits.</summary>
    public static BarsPanel? NetProfits(
        IReadOnlyList<(string Id, double Profit, double? Payments, double? NetProfit)> companies,
        MarketMap map
    )
    {
        if (companies.All(company => company.Payments is null or 0))
        {
            return null;
        }

        var bars = companies
            .GroupBy(company => map.FirmName(company.Id))
            .OrderByDescending(firm => firm.Sum(company => company.NetProfit))
            .Select(firm => new Bar(
                firm.Key,
                firm.Sum(company => company.Profit),
                firm.Sum(company => company.Payments),
                firm.Sum(company => company.NetProfit)
            ));
        LegendKey[] keys = [new("profit", Colour.Grey), new("payments", Colour.Orange), new("net profit", Colour.Blue)];
        return BarsPanel.Of("Payments and net profit", "money", keys, bars) with
        {
            SideBySide = true,
            Note = "Payments are what a firm received from rivals in deals, less what it paid them. They sum to 0.",
        };
    }

    protected override MapPanel DrawMap() => MarketMap.Map(market.Rounds, market);

    protected override IEnumerable<Tile?> Tiles() =>
        [
            Tile.Amount("Total profit", market.TotalProfit),
            new Tile("Equilibrium", market.Equilibrium ? "Yes" : "No"),
            Tile.Part("Nodes served", Section.Nodes.Count - market.Unserved.Count, Section.Nodes.Count),
            Tile.Whole("Rounds", market.Rounds.Count),
            Tile.Amount("Price", market.Price),
            Tile.Amount("Welfare", market.Welfare),
            Tile.Share("Km driven empty", market.EmptyShare),
        ];

    protected override IEnumerable<Panel?> Panels(Summary summary) =>
        [
            Map!.Lightened(),
            Profits(market.Companies.Select(company => (company.Id, company.Profit)), MarketMap.Keys),
            NetProfits(
                [.. market.Companies.Select(row => (row.Id, row.Profit, row.Payments, row.NetProfit))],
                MarketMap
            ),
            Certificate(),
            .. Convergence(market.Rounds),
            BestReplies(),
            TablePanel.Of(
                "Unserved nodes",
                Table.Of("", market.Unserved, ("node", node => node.Node), ("reason", node => node.Reason))
            ),
        ];

    private static CurvesPanel ProfitByRound(IReadOnlyList<MarketRound> rounds) =>
        new(
            "Total profit by round",
            Axis.Round,
            new Axis("profit"),
            Curve.Of("total profit", Colour.Blue, rounds.Select(round => ((double)round.Round, round.TotalProfit)))
        )
        {
            Note = rounds.Any(round => round.Kind == RoundKind.Auction)
                ? "While an auction is open, a node counts in every tour that has it."
                : null,
        };

    private static CurvesPanel ContestedByRound(IReadOnlyList<MarketRound> rounds) =>
        new(
            "Contested nodes by round",
            Axis.Round,
            new Axis("nodes", AxisScale.Whole),
            Curve.Of("contested", Colour.Red, rounds.Select(round => ((double)round.Round, (double?)round.Contested))),
            Curve.Of(
                "changed hands",
                Colour.Black,
                rounds.Select(round => ((double)round.Round, (double?)round.Transfers.Count))
            )
        );

    private BarsPanel Certificate()
    {
        var bars = market
            .Companies.OrderByDescending(company => company.LargestGain)
            .Select(company => new Bar(company.Id, company.LargestGain)
            {
                Colour = company.LargestGain > Section.Tolerance ? Colour.Red : null,
            });
        var conclusion = market.Equilibrium
            ? "None passes the tolerance, so this is an equilibrium."
            : "In an equilibrium, none passes the tolerance.";
        return BarsPanel.Of("Certificate: what is left to gain", "largest gain", bars) with
        {
            Threshold = new Threshold("tolerance", Section.Tolerance),
            Note = "The most that one basic move, or taking one node from a rival, would still gain. " + conclusion,
        };
    }

    private BarsPanel BestReplies() =>
        BarsPanel.Of(
            "Profit against the exact best reply",
            "profit",
            [new("profit", Colour.Blue), new("best reply", Colour.Orange), new("upper bound", Colour.Grey)],
            from company in market.Companies
            where company.BestReply is not null
            select new Bar(company.Id, company.Profit, company.BestReply!.Profit, company.BestReply.UpperBound)
        ) with
        {
            SideBySide = true,
        };
}
