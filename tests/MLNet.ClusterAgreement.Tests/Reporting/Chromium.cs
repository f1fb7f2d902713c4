using System.Collections.Concurrent;
using PuppeteerSharp;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// One headless browser for a class of tests. The variable CHROMIUM names the program, by default <c>chromium</c> on
/// the path.
/// </summary>
public sealed class Chromium : IAsyncLifetime
{
    private static readonly string? Program = Environment.GetEnvironmentVariable("CHROMIUM")
        ?? Surroundings.OnPath("chromium");

    private IBrowser? _browser;

    public async Task InitializeAsync() =>
        _browser = Program is null
            ? null
            : await Puppeteer.LaunchAsync(
                new LaunchOptions
                {
                    ExecutablePath = Program,
                    Timeout = 120_000,

                    // Chromium's sandbox refuses to start as root.
                    Args =
                    [
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-component-update",
                        .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                    ],
                }
            );

    public Task DisposeAsync() => _browser?.DisposeAsync().AsTask() ?? Task.CompletedTask;

    /// <summary>The loaded page, with every console message, script error and further request that it causes.</summary>
    internal async Task<(IPage Page, ConcurrentQueue<string> Incidents)> OpenAsync(string html, int width)
    {
        Surroundings.Need(Program, "Chromium is not installed.");
        using var scratch = new Scratch();
        string address = new Uri(scratch.Write("report.html", html)).AbsoluteUri;
        ConcurrentQueue<string> incidents = [];
        IPage page = await _browser!.NewPageAsync();
        page.Console += (_, sent) => incidents.Enqueue($"console: {sent.Message.Text}");
        page.PageError += (_, sent) => incidents.Enqueue($"error: {sent.Message}");
        page.Request += (_, sent) =>
        {
            if (sent.Request.Url != address && !sent.Request.Url.StartsWith("data:", StringComparison.Ordinal))
            {
                incidents.Enqueue($"request: {sent.Request.Url}");
            }
        };
        await page.SetViewportAsync(new ViewPortOptions { Width = width, Height = 800 });
        await page.GoToAsync(address, WaitUntilNavigation.Load);
        return (page, incidents);
    }
}
