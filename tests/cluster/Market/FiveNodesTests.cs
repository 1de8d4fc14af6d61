using FreightMarket.Input;
using FreightMarket.Model.Market;

namespace FreightMarket.ClusterTests.Market;

/// <summary>The figures that docs/concepts.md works out by hand.</summary>
public sealed class FiveNodesTests(SharedSilo silo) : IClassFixture<SharedSilo>
{
    [Fact]
    public async Task The_shop_is_won_by_A_and_then_traded_to_B()
    {
        var market = (await silo.Run(File.ReadAllText(Repository.File("examples/five-nodes.json")))).Result.Market;

        Assert.Equal(
            [("A", 22, true), ("B", 25, false)],
            market.Rounds[0].Bids.Select(bid => (bid.Company, bid.Amount, bid.Won))
        );
        Assert.Equal(126, market.Rounds[1].TotalProfit);
        Assert.Equal([new NodeTransfer("shop", "A", "B")], market.Rounds.SelectMany(round => round.Transfers));
        Assert.Equal([90, 84], market.Companies.Select(company => company.Profit));
        var deal = Assert.Single(market.Rounds.SelectMany(round => round.Bids), bid => bid.IsPaidDeal());
        Assert.Equal((48, 26), (deal.Amount - deal.Ask.Value, Math.Abs(deal.Price.Value)));
        Assert.Equal([116, 58], market.Companies.Select(company => company.NetProfit));
        Assert.Equal(["kiosk"], market.Unserved.Select(node => node.Node));
        Assert.True(market.Equilibrium);
    }

    [Fact]
    public async Task The_terminal_shows_only_the_trade_rounds_that_make_a_deal()
    {
        using var scratch = new Scratch();
        var path = Repository.File("examples/five-nodes.json");

        var outcome = await Cli.Run("run", path, "--out", scratch["out"]);

        var rounds = ResultReader.Parse(File.ReadAllText(scratch["out/result.json"])).Market.Rounds;
        var trades = rounds.Where(round => round.Kind == RoundKind.Trade).ToList();
        Assert.Contains(trades, round => round.IsIdle());
        Assert.All(trades, round =>
            Assert.Equal(round.Bids.Any(bid => bid.Won), outcome.Errors.Contains($"market round {round.Round}:"))
        );
    }
}
