using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Playwright;

namespace NlsSweep.Fixtures;

/// <summary>A page in headless Chromium. It notes every error on its console, and every request that would leave this machine.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser chromium, IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    public ConcurrentQueue<string> Errors { get; } = [];

    public static async Task<Browser> OpenAsync(int width = 1280, int height = 900)
    {
        string program = Tool.Find("chromium");
        IPlaywright playwright = await Playwright.CreateAsync();
        float deadline = (float)Wait.Deadline.TotalMilliseconds;
        IBrowser chromium =
            await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = ["--disable-gpu"], Timeout = deadline });
        IPage page = await chromium.NewPageAsync(new() { ViewportSize = new() { Width = width, Height = height } });
        page.SetDefaultTimeout(deadline);

        var browser = new Browser(playwright, chromium, page);
        page.PageError += (_, error) => browser.Errors.Enqueue(error);
        page.Console += (_, message) => browser.RecordErrorIf(message.Type == "error", message.Text);
        page.Request += (_, request) =>
            browser.RecordErrorIf(new Uri(request.Url) is { Scheme: "http" or "https", IsLoopback: false }, request.Url);
        return browser;
    }

    /// <summary>Waits until a condition holds for the first plot that the selector finds.</summary>
    /// <remarks>It may name the plot's <c>layout</c>, its <c>data</c>, and the first <c>trace</c> of those.</remarks>
    public Task UntilPlotAsync(string selector, string condition) => UntilAsync(
        $"(({{ data = [], layout }}, trace = data[0]) => Boolean(trace && ({condition})))(document.querySelector('{selector}') ?? {{}})");

    /// <summary>Playwright's own waiting would need eval, which the dashboard's policy forbids.</summary>
    public async Task UntilAsync(string condition)
    {
        for (var clock = Stopwatch.StartNew(); !await page.EvaluateAsync<bool>(condition); await Task.Delay(30))
        {
            Assert.True(clock.Elapsed < Wait.Deadline, $"The deadline passed while waiting for: {condition}. {string.Join(' ', Errors)}");
        }
    }

    /// <summary>Clicks a plot's button for a format, such as SVG.</summary>
    /// <returns>The file that the browser saves.</returns>
    public async Task<byte[]> SaveAsync(string selector, string format)
    {
        IDownload download = await page.RunAndWaitForDownloadAsync(() =>
            page.Locator(selector).First.GetByRole(AriaRole.Button, new() { Name = format }).ClickAsync());
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }

    private void RecordErrorIf(bool isWrong, string what)
    {
        if (isWrong)
        {
            Errors.Enqueue(what);
        }
    }
}
