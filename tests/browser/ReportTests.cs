using FreightMarket.Input.Experiments;
using FreightMarket.Reports;
using FreightMarket.Reports.City;
using FreightMarket.Reports.Experiments;
using FreightMarket.Reports.Pages;
using FreightMarket.Reports.Pages.Maps;
using FreightMarket.Solvers.Games;
using FreightMarket.TestSupport.Market;

namespace FreightMarket.BrowserTests;

/// <summary>report.html in a browser.</summary>
public sealed class ReportTests(Chromium chromium, WebSilo silo) : IDisposable
{
    private readonly Scratch _scratch = new();

    [Theory]
    [InlineData(
        "market",
        "Who serves what",
        "Net profit by company",
        "Payments and net profit",
        "Total profit by round"
    )]
    [InlineData("retail", "Routes by owner", "Each vehicle's day", "Arrivals against windows")]
    [InlineData("network", "Congestion", "How much of the driving is delayed")]
    [InlineData("intermodal", "How full the trains are", "Fleets at their busiest", "A fleet through the day")]
    [InlineData("truckload", "Before: one load a trip", "After: this plan", "Trucks' timetables")]
    [InlineData("city", "Km by section", "Trip lengths", "Routes by owner", "Who serves what")]
    public async Task A_report_draws_its_section_and_keeps_ids_as_text(string example, params string[] panels)
    {
        Chromium.Require();
        var run = await silo.Run(Samples.Example(example).WithMarkup());
        await using var tab = await chromium.Open(Samples.Report(_scratch, RunFiles.Of(run)));

        Assert.Subset((await tab.Texts("h3")).ToHashSet(), panels.ToHashSet());
        Assert.Equal(
            RunFiles.Summaries(run).Select(summary => summary.Sentences[0]).Order(),
            (await tab.Texts(".answer p:first-child")).Order()
        );
        Assert.Contains(await tab.Tooltips(), tip => tip.Contains(Samples.Markup));
        await AssertSound(tab);
    }

    [Fact]
    public async Task A_market_of_many_days_shows_them_with_its_entries_and_its_auction()
    {
        Chromium.Require();
        var run = await silo.Run(Samples.Days(5, "market.companies[1].firstDay=3").WithMarkup());
        await using var tab = await chromium.Open(Samples.Report(_scratch, RunFiles.Of(run)));

        Assert.Subset(
            (await tab.Texts("h3")).ToHashSet(),
            new HashSet<string>
            {
                "Price by day",
                "Bid shares by day",
                "Net profits by day",
                "Concentration by day",
                "Entry and exit",
                "The auction, node by node",
            }
        );
        Assert.StartsWith("Over 5 days", (await tab.Texts(".answer p"))[0]);
        await AssertSound(tab);
    }

    [Fact]
    public async Task A_game_frames_its_equilibrium_in_the_payoff_table()
    {
        Chromium.Require();
        var (_, result) = await silo.Run(Samples.Game(_scratch));
        await using var tab = await chromium.Open(
            Samples.Report(_scratch, ExperimentFiles.Of(result, GameSolver.Solve(result)))
        );

        var equilibria = GameSolver.Solve(result).Games[0].Profiles.Count(cell => cell.IsEquilibrium);
        Assert.Equal(4, (await tab.Texts(".matrix tbody td")).Length);
        Assert.InRange(equilibria, 1, 3);
        Assert.Equal(equilibria, (await tab.Texts(".matrix .marked")).Length);
        Assert.Contains($"C1 {Samples.Markup}", await tab.Texts(".matrix th"));
        await AssertSound(tab);
    }

    [Fact]
    public async Task An_experiment_tells_its_effect_first()
    {
        Chromium.Require();
        var (_, result) = await silo.Run(Samples.Experiment(_scratch));
        await using var tab = await chromium.Open(
            Samples.Report(_scratch, ExperimentFiles.Of(result, GameSolver.Solve(result)))
        );

        Assert.StartsWith(
            "With benefit per unit 24 instead of 12, total profit rose by",
            (await tab.Texts(".answer p"))[0]
        );
        Assert.Contains(await tab.Tooltips(), tip => tip.Contains("12 → 24") && tip.Contains("95% interval"));
        await AssertSound(tab);
    }

    [Fact]
    public async Task A_study_of_a_ring_opens_with_the_discounts_since_the_profit_stays()
    {
        Chromium.Require();
        _scratch.Write("mill.json", OneMill.Text(bidders: 3));
        var study = """
            { "scenario": "mill.json", "set": { "market.days": 20 }, "replications": 3,
              "factors": { "market.companies": { "none": {}, "all": { "*.ring": "ring" } } },
              "figures": ["market.mean.totalProfit", "market.mean.discounts"] }
            """;
        var (_, result) = await silo.Run(ExperimentReader.Read(_scratch.Write("ring.json", study)));
        await using var tab = await chromium.Open(
            Samples.Report(_scratch, ExperimentFiles.Of(result, GameSolver.Solve(result)))
        );

        Assert.Contains("daily discounts fell by", (await tab.Texts(".answer p"))[0]);
    }

    [Theory]
    [InlineData("equilibrium", false)]
    [InlineData("lowest-cost", true)]
    public async Task The_certificate_is_drawn_only_if_something_is_left_to_gain(string rule, bool isDrawn)
    {
        Chromium.Require();
        var run = await silo.Run(Samples.Example("market", $"market.rule={rule}"));
        await using var tab = await chromium.Open(Samples.Report(_scratch, RunFiles.Of(run)));

        Assert.Equal(isDrawn, (await tab.Texts("h3")).Contains("Certificate: what is left to gain"));
    }

    [Fact]
    public async Task A_comparison_draws_the_winners_and_the_traffic()
    {
        Chromium.Require();
        var free = await silo.Run(Samples.Example("city").WithMarkup());
        var tolled = await silo.Run(Samples.Example("city", "policy.cordon.toll=40").WithMarkup());
        var page = new ComparisonPage(
            new Study(
                new ComparedRun("free", free.Result, TruckFlows.Of(free)),
                [new ComparedRun("tolled", tolled.Result, TruckFlows.Of(tolled))]
            )
        );
        var report = _scratch.Write("report.html", HtmlDocument.Report(page.Page()));
        await using var tab = await chromium.Open(new Uri(report).AbsoluteUri);

        Assert.Subset(
            (await tab.Texts("h3")).ToHashSet(),
            new HashSet<string> { "Market companies", "Retailers and carriers", "Where the traffic rose and fell" }
        );
        Assert.Contains(await tab.Tooltips(), tip => tip.Contains("trucks before"));
        await AssertSound(tab, $"{Samples.Markup}: tolled against free");
    }

    [Fact]
    public async Task Maps_open_on_the_city_and_zoom_out_to_a_far_terminal_and_rail_hides_no_road()
    {
        Chromium.Require();
        var run = await silo.Run(Samples.Example("city"));
        await using var tab = await chromium.Open(Samples.Report(_scratch, RunFiles.Of(run)));
        static string Figure(string title) =>
            $"[...document.querySelectorAll('figure')].find(one => one.querySelector('h3').textContent === '{title}')";

        // The road along x = 6 carries trucks of both kinds, and the road to the port is as straight as the railway.
        var pallets = Figure("Where the pallets go");
        async Task<int[]> RedOverBlueAround(int x, int y)
        {
            var colours = await tab.Evaluate<int[]>(
                $$"""
                (box => {
                  const [x, y] = echarts.getInstanceByDom(box).convertToPixel('geo', [{{x}}, {{y}}]);
                  const patch = new OffscreenCanvas(21, 21).getContext('2d');
                  patch.drawImage(box.querySelector('canvas'), 10 - Math.round(x), 10 - Math.round(y));
                  return [...patch.getImageData(0, 0, 21, 21).data];
                })({{pallets}}.querySelector('.chart.map'))
                """
            );
            return [.. colours.Chunk(4).Select(pixel => pixel[0] - pixel[2])];
        }

        var inTheCity = await RedOverBlueAround(6, -2);
        Assert.True(inTheCity.Max() > 150 && inTheCity.Min() < -100, "orange and sky blue both show");
        foreach (var map in new[] { pallets, Figure("Congestion") })
        {
            var scaleKm = $"parseFloat({map}.querySelector('.scale').textContent)";
            var atFirst = await tab.Evaluate<double>(scaleKm);
            Assert.InRange(atFirst, 1, 5);
            await tab.Evaluate<bool>($"{map}.querySelector('.far-sites').click(), true");
            await Eventually.True(async () => await tab.Evaluate<double>(scaleKm) >= 4 * atFirst, "the map zooms out");
        }

        var toThePort = await RedOverBlueAround(100, 0);
        Assert.True(toThePort.Max() > 150 && toThePort.Min() > -50, "orange shows, and blue does not");
        Assert.Matches(@" km, with \d+% of the km driven empty\.$", (await tab.Texts(".answer p"))[0]);
        Assert.Empty(tab.Complaints);
    }

    [Theory]
    [InlineData("market.rule=equilibrium")]
    [InlineData("market.rule=lowest-cost")]
    public async Task The_slider_replays_the_rounds_from_an_empty_market_to_the_result(string rule)
    {
        Chromium.Require();
        var run = await silo.Run(Samples.Example("market", rule));
        var rounds = run.Result.Market.Rounds;
        await using var tab = await chromium.Open(Samples.Report(_scratch, RunFiles.Of(run)));
        Assert.Equal(Samples.Holders(run), await tab.Holders());

        Assert.Equal("Before the first round", await tab.Slide("Home"));
        Assert.All(await tab.Holders(), holder => Assert.Equal(-1, holder));

        Assert.StartsWith($"Round 1 of {rounds.Count}", await tab.Slide("ArrowRight"));
        Assert.Equal(
            rounds[0].Claims.Sum(claim => claim.Nodes.Count),
            (await tab.Holders()).Count(holder => holder >= 0)
        );

        Assert.StartsWith(
            $"Round {rounds.Last(round => !round.IsIdle()).Round} of {rounds.Count}",
            await tab.Slide("End")
        );
        var said = (await tab.Texts(".with-replay .round")).Single();
        Assert.Equal(rounds[^1].IsIdle(), said.Contains("The later rounds changed nothing."));
        Assert.Equal(Samples.Holders(run), await tab.Holders());
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task The_slider_plays_the_exchanges_day_with_its_vehicles_and_awards()
    {
        const string Vehicles = """
            echarts.getInstanceByDom(document.querySelector('.with-replay .chart.map'))
              .getOption().series.find(series => series.id === 'day vehicles').data.length
            """;
        Chromium.Require();
        var run = await silo.Run(Samples.Example("exchange", "exchange.effort=0.1").WithMarkup());
        var routes = run.Result.Exchange.Routes;
        await using var tab = await chromium.Open(Samples.Report(_scratch, RunFiles.Of(run)));
        Assert.Equal(0, await tab.Evaluate<int>(Vehicles));

        await tab.Slide("Home");
        var clock = "";
        foreach (var _ in Enumerable.Range(0, 4))
        {
            clock = await tab.Slide("PageUp");
        }

        var time = ClockTime.Parse(clock).Value;
        Assert.InRange(
            await tab.Evaluate<int>(Vehicles),
            Math.Max(1, routes.Count(route => route.Departure < time - 1 && route.Return > time + 1)),
            routes.Count(route => route.Departure < time + 1 && route.Return > time - 1)
        );
        Assert.Contains(await tab.Texts(".replay li"), line => line.Contains($"wins {Samples.Markup}"));
        Assert.False(await tab.Evaluate<bool>("'hit' in window"));
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task The_policy_stops_a_script_and_a_request_that_got_in()
    {
        Chromium.Require();
        await using var tab = await chromium.Open(
            Samples.Report(_scratch, RunFiles.Of(await silo.Run(Samples.Example("network"))))
        );

        var outcome = await tab.Evaluate<string>(
            $$"""
            document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.hit = 1' }));
            fetch('{{silo.Address}}/healthz', { mode: 'no-cors' }).then(() => 'sent', () => 'refused')
            """
        );

        Assert.Equal("refused", outcome);
        Assert.False(await tab.Evaluate<bool>("'hit' in window"));
        await Eventually.True(
            () => tab.Complaints.Any(line => line.Contains("Content Security Policy")),
            "the browser names the policy"
        );
    }

    public void Dispose() => _scratch.Dispose();

    private static async Task AssertSound(Tab tab, string title = Samples.Markup)
    {
        Assert.Equal([title], await tab.Texts("h1"));
        Assert.All(await tab.Shapes(), shapes => Assert.True(shapes > 3, "a chart is blank"));
        await tab.TryControls();
        Assert.False(await tab.OverflowsAPhone());
        Assert.False(await tab.Evaluate<bool>("'hit' in window || document.images.length > 0"));
        Assert.Empty(tab.Complaints);
    }
}
