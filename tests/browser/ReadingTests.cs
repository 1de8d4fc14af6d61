using FreightMarket.Reports;
using FreightMarket.Reports.Pages;
using FreightMarket.Reports.Pages.Panels;
using PuppeteerSharp;

namespace FreightMarket.BrowserTests;

/// <summary>What a reader does with a report: points, scrolls, searches and prints.</summary>
public sealed class ReadingTests(Chromium chromium, WebSilo silo) : IDisposable
{
    private const string Map = "echarts.getInstanceByDom(document.querySelector('.chart.map'))";

    private readonly Scratch _scratch = new();

    [Fact]
    public async Task With_one_company_singled_out_the_pointer_finds_only_its_marks()
    {
        await using var tab = await OpenMarket();
        await tab.Page.ClickAsync(".keys .chip");

        Assert.True(await HasTipAtNodeOf(company: 0));
        Assert.False(await HasTipAtNodeOf(company: 1));

        // The node is that company's farthest from the first company's tours, which would take the pointer.
        async Task<bool> HasTipAtNodeOf(int company)
        {
            var at = await tab.Evaluate<decimal[]>(
                $$"""
                (map => {
                  map.getDom().scrollIntoView({ block: 'center' });
                  const items = map.getOption().series.flatMap(series => series.data.map(item => [series.id, item]));
                  const nodes = key => items.filter(([id, item]) => id.startsWith('node') && item.key === key)
                    .map(([, item]) => map.convertToPixel('geo', item.value));
                  const gap = ([x, y]) => Math.min(...nodes(0).map(([toX, toY]) => Math.hypot(toX - x, toY - y)));
                  const [x, y] = nodes({{company}}).sort((a, b) => gap(b) - gap(a))[0];
                  const box = map.getDom().getBoundingClientRect();
                  return [box.left + x, box.top + y];
                })({{Map}})
                """
            );
            await tab.Page.Mouse.MoveAsync(at[0], at[1]);
            return await tab.Evaluate<bool>($"{Map}.getDom().firstChild.style.cursor === 'pointer'");
        }
    }

    [Fact]
    public async Task A_round_with_contested_nodes_has_no_total_profit()
    {
        await using var tab = await OpenMarket();

        await tab.Slide("Home");
        await tab.Slide("ArrowRight");

        Assert.Matches(@"^Round 1 of \d+[^.]*Nodes: \d+ contested", (await tab.Texts(".with-replay .round")).Single());
    }

    [Fact]
    public async Task A_node_that_changes_hands_is_not_marked_with_the_ring_of_an_unserved_node()
    {
        await using var tab = await OpenMarket();

        await tab.Slide("Home");

        var moved = $"{Map}.getOption().series.find(one => one.id === 'moved rings').symbol";
        Assert.Equal("triangle", await tab.Evaluate<string>(moved));
        Assert.Equal(["changed hands"], await tab.Texts(".with-replay span:has(> .triangle)"));
    }

    [Fact]
    public async Task A_company_that_lost_money_comes_last()
    {
        await using var tab = await OpenMarket();

        var lastBar = """
            echarts.getInstanceByDom(document.querySelector('.chart[aria-label$="rofit by company"]'))
              .getOption().yAxis[0].axisLabel.formatter(3)
            """;
        Assert.Equal("Harbour", await tab.Evaluate<string>(lastBar));
    }

    [Fact]
    public async Task Paper_gets_the_whole_map()
    {
        await using var tab = await OpenMarket();

        // Paper is narrower than the screen, and no script gets a turn to draw the map again.
        await tab.Page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
        var overhang = """
            document.body.style.width = '600px';
            (box => box.querySelector('canvas').offsetWidth - box.offsetWidth)(document.querySelector('.chart.map'))
            """;
        Assert.Equal(0, await tab.Evaluate<int>(overhang));
        Assert.Empty(tab.Complaints);
    }

    [Fact]
    public async Task On_a_phone_one_finger_on_the_map_scrolls_the_page_until_the_map_is_zoomed_in()
    {
        Chromium.Require();
        var run = await silo.Run(Samples.Example("five-nodes"));
        await using var tab = await chromium.Open(Samples.Report(_scratch, RunFiles.Of(run)));
        await tab.Page.SetViewportAsync(
            new ViewPortOptions
            {
                Width = 390,
                Height = 700,
                HasTouch = true,
                IsMobile = true,
            }
        );

        Assert.True(await Swipe() > 50);
        await tab.Evaluate<bool>("document.querySelector('.zoom button').click(), true");
        Assert.Equal(0, await Swipe());

        async Task<double> Swipe()
        {
            var before = await tab.Evaluate<double>(
                "document.querySelector('.chart.map').scrollIntoView({block: 'center'}), scrollY"
            );
            await tab.Page.Touchscreen.TouchStartAsync(150, 420);
            for (var y = 400; y >= 280; y -= 20)
            {
                await tab.Page.Touchscreen.TouchMoveAsync(150, y);
            }

            // A finger that rests before it lifts does not fling the page on.
            await Task.Delay(300);
            await tab.Page.Touchscreen.TouchEndAsync();
            return await tab.Evaluate<double>("scrollY") - before;
        }
    }

    [Fact]
    public async Task A_table_finds_numbers_as_they_are_shown()
    {
        await using var tab = await Open(WideTable());

        await tab.Page.TypeAsync("input[type=search]", "13,579.50");

        Assert.Equal(["13,579.50"], await tab.Texts("td:first-child"));
    }

    [Fact]
    public async Task A_wide_table_says_that_it_has_more_columns()
    {
        await using var tab = await Open(WideTable());

        await tab.WaitFor(".more-columns:not([hidden])", "more columns");
    }

    [Fact]
    public async Task Paper_gets_every_column()
    {
        await using var tab = await Open(WideTable());

        await tab.Page.EmulateMediaTypeAsync(PuppeteerSharp.Media.MediaType.Print);
        var cutOff = """
            document.body.style.width = '700px';
            (box => box.scrollWidth - box.clientWidth)(document.querySelector('.scroll'))
            """;
        Assert.Equal(0, await tab.Evaluate<int>(cutOff));
    }

    [Theory]
    [InlineData("The Amalgamated Haulage and Storage Company of the North, depot {0}")]
    [InlineData("The Amalgamated Haulage and Storage Company number {0} of the North, and of the Western Isles")]
    public async Task Long_names_are_told_apart(string form)
    {
        Bar[] bars = [.. Enumerable.Range(10, 12).Select(number => new Bar(form.Replace("{0}", $"{number}"), 1))];
        await using var tab = await Open(BarsPanel.Of("long", "km", bars));

        var drawn = await tab.Evaluate<string[]>(
            """
            echarts.getInstanceByDom(document.querySelector('.chart')).getZr().storage.getDisplayList(true)
              .map(shape => shape.style.text).filter(text => text?.startsWith('The') || text?.includes('…'))
            """
        );

        Assert.Equal(bars.Length, drawn.Distinct().Count());
    }

    public void Dispose() => _scratch.Dispose();

    private static TablePanel WideTable() =>
        TablePanel.Of(
            "wide",
            new Table(
                "",
                [.. Enumerable.Range(0, 30).Select(column => $"column {column}")],
                Enumerable.Range(0, 12).Select(row => Enumerable.Repeat<object>(1234.5 * row, 30).ToArray())
            )
        );

    /// <summary>Harbour's tours earn well, but its fixed cost leaves it with a loss.</summary>
    private async Task<Tab> OpenMarket()
    {
        Chromium.Require();
        var run = await silo.Run(Samples.Example("market", "market.companies.Harbour.fixedCostPerDay=5000"));
        return await chromium.Open(Samples.Report(_scratch, RunFiles.Of(run)));
    }

    private Task<Tab> Open(Panel panel)
    {
        Chromium.Require();
        var page = new Reports.Pages.Page("page", "", [new Chapter("chapter", ["words"], [], [panel])]);
        return chromium.Open(Samples.Report(_scratch, [OutputFile.Of("report.html", HtmlDocument.Report(page))]));
    }
}
