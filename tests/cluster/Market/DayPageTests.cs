using FreightMarket.Client.Runs;
using FreightMarket.Engine;
using FreightMarket.GrainInterfaces.Runs;
using FreightMarket.Model.Market;
using FreightMarket.Reports.Pages.Chapters;
using FreightMarket.Reports.Pages.Panels;
using FreightMarket.Silo.Http;

namespace FreightMarket.ClusterTests.Market;

/// <summary>A market's days in the charts, on the live page and in the terminal.</summary>
public class DayPageTests
{
    [Theory]
    [InlineData(2, 2, 1)]
    [InlineData(100, 100, 1)]
    [InlineData(101, 51, 1.5)]
    [InlineData(20_000, 100, 100.5)]
    public void A_point_is_a_day_or_the_mean_of_a_stretch(int days, int points, double firstMean)
    {
        var profit = Chart<CurvesPanel>(Days(days, companies: 2), "Total profit and discounts by day").Curves[0];

        Assert.Equal((points, firstMean, days), (profit.Points.Count, profit.Points[0][1], profit.Points[^1][0]));
    }

    [Fact]
    public void Shippers_pay_the_price_less_the_discounts_on_a_unit() =>
        Assert.Equal(
            [10, 9.5],
            Chart<CurvesPanel>(Days(2, companies: 2), "Price by day").Curves.Select(curve => curve.Points[0][1])
        );

    [Fact]
    public void A_company_has_a_line_only_while_it_is_in_the_market()
    {
        var days = Days(9, companies: 2, isActive: (company, day) => company == 1 || day is >= 3 and <= 5);

        Assert.Equal(
            [3.0, 4, 5],
            Chart<CurvesPanel>(days, "Net profits by day").Curves[1].Points.Select(point => point[0])
        );
        Assert.Equal(
            [
                [1.0, 1],
                [3.0, 2],
                [6.0, 1],
                [9.0, 1],
            ],
            Chart<CurvesPanel>(days, "Entry and exit").Curves[0].Points
        );
    }

    [Fact]
    public void Fifty_companies_are_shown_as_a_range_and_then_seven_at_a_time()
    {
        var charts = Chart<ChoicePanel>(Days(3, companies: 50), "Net profits by day")
            .Options.Cast<CurvesPanel>()
            .ToList();

        Assert.Equal([50, 25.5, 1], charts[0].Curves.Select(curve => curve.Points[0][1]));
        Assert.Equal(("C1 to C7", "C50"), (charts[1].Title, charts[^1].Title));
        Assert.Equal(50, charts.Skip(1).Sum(chart => chart.Curves.Count));
    }

    [Fact]
    public void The_live_page_counts_a_repeated_day_once_and_says_where_its_charts_start()
    {
        var reports = Reports(Days(30, companies: 2));
        var job = new Job("run-1", "days", "1", JobState.Running, DateTimeOffset.UnixEpoch);

        var chapter = ProgressPage.Of(job, [.. reports[10..20], .. reports[18..22]], map: null).Chapters.Single();

        Assert.Equal("22 of 30", chapter.Tiles[0].Value);
        Assert.Equal(12, ((CurvesPanel)chapter.Panels[0]).Curves[0].Points.Count);
        Assert.StartsWith("The charts start at day 11", chapter.Sentences[1]);
    }

    [Fact]
    public void The_live_page_drops_the_markets_opening_line_once_a_day_has_ended()
    {
        var opening = new Progress("market", 0, "2 companies plan for 5 nodes");
        var job = new Job("run-1", "days", "1", JobState.Running, DateTimeOffset.UnixEpoch);

        var page = ProgressPage.Of(job, [opening, .. Reports(Days(3, companies: 2))], map: null);

        Assert.Equal("3 of 3", Assert.Single(page.Chapters).Tiles[0].Value);
    }

    [Theory]
    [InlineData(2, 0, 2)]
    [InlineData(2000, 0, 11)]
    [InlineData(40, 10, 40)]
    public void The_terminal_shows_a_day_in_each_tenth_and_after_a_silence(int days, int secondsADay, int shown)
    {
        var clock = new SteppedClock();
        var lines = new ProgressLines(clock);
        var said = new List<string>();
        foreach (var report in Reports(Days(days, companies: 1)))
        {
            clock.Seconds += secondsADay;
            said.Add(lines.Of(report));
        }

        Assert.Equal(shown, said.Count(line => line is not null));
        Assert.Equal($"market day {days}/{days}: played", said[^1]);
    }

    private static T Chart<T>(List<MarketDay> days, string title) =>
        new DayCharts(days).All().Where(panel => panel?.Title == title).Cast<T>().Single();

    private static List<Progress> Reports(List<MarketDay> days) =>
        days.ConvertAll(day => new Progress("market", 1, "played") { Day = day, Days = days.Count });

    /// <summary>A day's total profit is its number, and so is a company's net profit.</summary>
    private static List<MarketDay> Days(int days, int companies, Func<int, int, bool> isActive = null) =>
        [
            .. Enumerable
                .Range(1, days)
                .Select(day => new MarketDay
                {
                    Day = day,
                    TotalProfit = day,
                    Discounts = 2,
                    Quantity = 4,
                    Price = 10,
                    Companies =
                    [
                        .. Enumerable
                            .Range(1, companies)
                            .Select(company => new CompanyDay
                            {
                                Id = $"C{company}",
                                NetProfit = company,
                                Active = isActive?.Invoke(company, day) ?? true,
                            }),
                    ],
                }),
        ];
}
