using System.Collections.Concurrent;
using PuppeteerSharp;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// One headless browser with one tab for a class of tests, since each further tab starts a process. The variable
/// CHROMIUM names the program, by default <c>chromium</c> on the path.
/// </summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string? Program = Environment.GetEnvironmentVariable("CHROMIUM")
        ?? Surroundings.OnPath("chromium");

    private IBrowser? _browser;
    private IPage? _page;
    private string? _address;
    private ConcurrentQueue<string> _incidents = [];

    public async Task InitializeAsync()
    {
        if (Program is null)
        {
            return;
        }

        // Chromium's sandbox refuses to start as root.
        string[] sandbox = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        string[] arguments = ["--disable-gpu", "--disable-quic", "--disable-component-update", .. sandbox];
        _browser = await Puppeteer.LaunchAsync(
            new LaunchOptions
            {
                ExecutablePath = Program,
                Timeout = 120_000,
                Args = arguments,
            }
        );
        _page = (await _browser.PagesAsync()).FirstOrDefault() ?? await _browser.NewPageAsync();
        _page.Console += (_, sent) => _incidents.Enqueue($"console: {sent.Message.Text}");
        _page.PageError += (_, sent) => _incidents.Enqueue($"error: {sent.Message}");
        _page.Request += (_, sent) =>
        {
            if (sent.Request.Url != _address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
            {
                _incidents.Enqueue($"request: {sent.Request.Url}");
            }
        };
    }

    public Task DisposeAsync() => _browser?.DisposeAsync().AsTask() ?? Task.CompletedTask;

    /// <summary>The loaded page, with every console message, script error and further request that it causes.</summary>
    internal async Task<(IPage Page, ConcurrentQueue<string> Incidents)> OpenAsync(string html, int width)
    {
        Surroundings.Need(Program, "Chromium is not installed.");
        using var scratch = new Scratch();
        _address = new Uri(scratch.Write("report.html", html)).AbsoluteUri;
        _incidents = [];
        await _page!.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        await _page.GoToAsync(_address, WaitUntilNavigation.Load);
        return (_page, _incidents);
    }
}
