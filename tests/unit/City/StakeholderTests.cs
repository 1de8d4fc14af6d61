using FreightMarket.Model.Market;
using FreightMarket.Reports.City;

namespace FreightMarket.UnitTests.City;

/// <summary>Who wins and who loses from one run to another, and how a change is worded.</summary>
public sealed class StakeholderTests
{
    [Fact]
    public void Net_profits_decide_and_a_company_that_left_loses_all()
    {
        var before = Market(("A", 100), ("B", 50), ("C", 20), ("D", 7));
        var after = Market(("A", 130), ("B", 55), ("D", 7.001));

        var stakeholders = new Stakeholders(before, after);

        Assert.Equal(
            [("A", 30.0), ("B", 5.0), ("D", 0.0), ("C", -20.0)],
            Assert.Single(stakeholders.Groups).Stakes.Select(stake => (stake.Party, stake.Gain))
        );
        Assert.Equal(
            ["Of the 4 market companies, 2 gained 35.00 in all (A the most); C lost 20.00."],
            stakeholders.Sentences()
        );
        Assert.Equal(["Nobody gained or lost."], new Stakeholders(before, before).Sentences());
    }

    [Fact]
    public void Gains_that_may_all_be_chance_name_no_winner()
    {
        var before = Market(("A", 100), ("B", 50));
        RunResult[] after = [Market(("A", 130), ("B", 40)), Market(("A", 80), ("B", 65))];

        var stakeholders = new Stakeholders(new RunPairs([before, before], after));

        Assert.Equal(["None of the 2 market companies clearly gained or lost."], stakeholders.Sentences());
    }

    [Theory]
    [InlineData("totals.vehicleKm", 200, 150, "Truck km fell by 25.0%, from 200 to 150.", "−25.0%")]
    [InlineData("totals.charges", 0, 640, "Charges paid rose from 0 to 640.", "+640")]
    [InlineData("market.totalProfit", -200, -100, "Total profit rose by 50.0%, from -200 to -100.", "+50.0%")]
    [InlineData("intermodal.railShare", 0.5, 0.525, "Rail share rose from 50% to 52.5%.", "+2.5 points")]
    public void A_change_is_said_in_words(string figure, double before, double after, string sentence, string tile)
    {
        var change = new Change(figure, before, after);

        Assert.Equal((sentence, tile), (ChangeSentences.Of(change), ChangeSentences.Short(change)));
    }

    private static RunResult Market(params (string Id, double NetProfit)[] companies) =>
        new()
        {
            Market = new MarketResult
            {
                TotalProfit = companies.Length,
                Price = 1,
                Companies =
                [
                    .. companies.Select(company => new CompanyResult
                    {
                        Id = company.Id,
                        Profit = 1,
                        NetProfit = company.NetProfit,
                        Quantity = 1,
                        Share = 1.0 / companies.Length,
                    }),
                ],
            },
        };
}
