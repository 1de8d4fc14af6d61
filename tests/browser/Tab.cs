using System.Collections.Concurrent;
using PuppeteerSharp;

namespace FreightMarket.BrowserTests;

/// <summary>One open page, with all that it has complained of and asked for.</summary>
internal sealed class Tab : IAsyncDisposable
{
    /// <summary>It only keeps a broken test from hanging.</summary>
    public const int PatienceMilliseconds = 180_000;

    private const string Charts = "[...document.querySelectorAll('.chart')].map(box => echarts.getInstanceByDom(box))";

    private readonly ConcurrentQueue<string> _complaints = [];

    private Tab(IPage page, Uri address)
    {
        Page = page;
        page.DefaultTimeout = page.DefaultNavigationTimeout = PatienceMilliseconds;
        page.PageError += (_, error) => _complaints.Enqueue(error.Message);
        page.Console += (_, line) => _complaints.Enqueue($"console: {line.Message.Text}");
        page.Request += (_, sent) =>
        {
            var url = sent.Request.Url;
            var isOwn = address.IsFile
                ? url == address.AbsoluteUri
                : url.StartsWith(address.GetLeftPart(UriPartial.Authority) + "/");
            if (!isOwn && url != "data:,")
            {
                _complaints.Enqueue($"outside request: {url}");
            }
        };
    }

    public IPage Page { get; }

    /// <summary>
    /// Script errors, anything on the console (a breach of the policy goes there), and requests to anywhere else.
    /// </summary>
    public IReadOnlyCollection<string> Complaints => _complaints;

    public static async Task<Tab> Open(IPage page, Uri address)
    {
        var tab = new Tab(page, address);
        await page.GoToAsync(address.AbsoluteUri);
        return tab;
    }

    public Task<T> Evaluate<T>(string expression) => Page.EvaluateExpressionAsync<T>(expression);

    public Task<string[]> Texts(string selector) =>
        Page.EvaluateFunctionAsync<string[]>(
            "selector => [...document.querySelectorAll(selector)].map(one => one.textContent)",
            selector
        );

    public Task WaitFor(string selector, string text) =>
        Eventually.True(
            async () => (await Texts(selector)).Any(found => found.Contains(text)),
            $"{selector} says '{text}' ({string.Join("; ", _complaints)})"
        );

    /// <summary>Moves the replay's slider with a key, as a reader would, and returns what it then says.</summary>
    public async Task<string> Slide(string key)
    {
        await Page.FocusAsync(".with-replay input[type=range]");
        await Page.Keyboard.PressAsync(key);
        return (await Texts(".with-replay .round b")).Single();
    }

    /// <summary>The position of the company that the map gives each node to; -1 for none.</summary>
    public Task<int[]> Holders() =>
        Evaluate<int[]>(
            $"""
            {Charts}.flatMap(chart => chart.getOption().series).find(series => series.id === 'node')
              .data.toSorted((a, b) => a.feature - b.feature).map(point => point.key)
            """
        );

    /// <summary>How many shapes each chart has drawn.</summary>
    public Task<int[]> Shapes() =>
        Evaluate<int[]>($"{Charts}.map(chart => chart.getZr().storage.getDisplayList(true).length)");

    /// <summary>The text of the tooltip of the first item in every series of every chart.</summary>
    public Task<string[]> Tooltips() =>
        Evaluate<string[]>(
            $$"""
            {{Charts}}.flatMap(chart => chart.getOption().series.flatMap((series, seriesIndex) => {
              if (series.silent || !series.data.length) return [];
              chart.dispatchAction({ type: 'showTip', seriesIndex, dataIndex: 0 });
              return chart.getDom().querySelector('.tip')?.textContent ?? [];
            }))
            """
        );

    /// <summary>Shows the last option of every list, and the next page of every pager.</summary>
    public Task TryControls() =>
        Page.EvaluateExpressionAsync(
            """
            document.querySelectorAll('summary').forEach(title => title.click());
            for (const list of document.querySelectorAll('select')) {
              list.selectedIndex = list.length - 1;
              list.dispatchEvent(new Event('change'));
            }
            document.querySelectorAll('[aria-label="Next rows"], .zoom button:first-child, th:first-child button')
              .forEach(one => one.click());
            document.querySelectorAll('.keys').forEach(keys => keys.querySelector('button')?.click());
            """
        );

    /// <summary>Whether a phone would have to scroll sideways.</summary>
    public async Task<bool> OverflowsAPhone()
    {
        await Page.SetViewportAsync(new ViewPortOptions { Width = 375, Height = 700 });
        await Page.EvaluateExpressionAsync(
            "new Promise(drawn => requestAnimationFrame(() => requestAnimationFrame(() => drawn())))"
        );
        return await Evaluate<bool>("document.documentElement.scrollWidth > innerWidth");
    }

    public async ValueTask DisposeAsync() => await Page.BrowserContext.CloseAsync();
}
