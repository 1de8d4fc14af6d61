using PuppeteerSharp;

[assembly: AssemblyFixture(typeof(FreightMarket.BrowserTests.Chromium))]

namespace FreightMarket.BrowserTests;

/// <summary>The one headless browser of all tests. It is the machine's own: nothing is downloaded.</summary>
public sealed class Chromium : IAsyncDisposable
{
    private static readonly string[] Names = ["chromium", "chromium-browser", "google-chrome", "chrome.exe"];

    private static readonly string[] Flags =
    [
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ];

    private static readonly string Program = (Environment.GetEnvironmentVariable("PATH") ?? "")
        .Split(Path.PathSeparator)
        .SelectMany(folder => Names.Select(name => Path.Combine(folder, name)))
        .FirstOrDefault(File.Exists);

    private readonly Lazy<Task<IBrowser>> _browser = new(() =>
        Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Program,
                Args = Environment.IsPrivilegedProcess ? [.. Flags, "--no-sandbox"] : Flags,
                DefaultViewport = new ViewPortOptions { Width = 1280, Height = 900 },
                Timeout = Tab.PatienceMilliseconds,
            }
        )
    );

    internal static void Require()
    {
        LongTests.Require();
        Skip.Unless(Program is not null, "needs chromium on PATH");
    }

    /// <summary>A context of its own makes each tab a visible one.</summary>
    internal async Task<Tab> Open(string address)
    {
        Require();
        var context = await (await _browser.Value).CreateBrowserContextAsync();
        return await Tab.Open(await context.NewPageAsync(), new Uri(address));
    }

    public async ValueTask DisposeAsync()
    {
        if (_browser is { IsValueCreated: true, Value.IsCompletedSuccessfully: true })
        {
            await (await _browser.Value).DisposeAsync();
        }
    }
}
