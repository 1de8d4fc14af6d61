using FreightMarket.Reports;
using FreightMarket.TestSupport.Market;
using FreightMarket.UnitTests.Exchange;

namespace FreightMarket.UnitTests.Pages;

/// <summary>A run's sentences say what their figures cover.</summary>
public sealed class SummaryTests
{
    [Theory]
    [InlineData(1, false)]
    [InlineData(3, true)]
    public async Task Several_days_give_earnings_a_day_and_the_totals_of_the_last(int days, bool saysSo)
    {
        var text = await TextOf(OneRoad.Load($"days={days}").Scenario);

        Assert.Matches($@"The 3 carriers earned [\d.]+{(saysSo ? " a day" : "")} in all", text);
        Assert.Equal(saysSo, text.Contains("The last day's totals Trucks make"));
        Assert.Contains("Set exchange.yardstick=true", text);
    }

    [Fact]
    public async Task A_reason_that_all_unserved_nodes_share_is_given_once()
    {
        var text = await TextOf(OneMill.Read(1, "costPerHour=5000", "costSpread=0").Scenario);

        Assert.Contains("2 nodes went unserved. The reason for each: ", text);
    }

    private static async Task<string> TextOf(Scenario scenario)
    {
        var run = new FinishedRun(scenario, await InProcess.Run(scenario));
        return string.Join(
            ' ',
            RunFiles.Summaries(run).SelectMany(summary => summary.Sentences.Prepend(summary.Title))
        );
    }
}
