namespace MLNet.ClusterAgreement.Tests;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    [SkippableTheory]
    [InlineData("toy", 5)]
    [InlineData("ecoli", 5)]
    [InlineData("sweep", 6)]
    [InlineData("geometry", 12)]
    [InlineData("many", 5)]
    [InlineData("changes", 1)]
    [InlineData("stability", 1)]
    [InlineData("profiles", 1)]
    [InlineData("hostile", 5)]
    [InlineData("explanation", 2)]
    [InlineData("comparison", 5)]
    [InlineData("hostile slices", 6)]
    [InlineData("hostile estimate", 1)]
    [InlineData("thresholds", 3)]
    public async Task A_report_draws_its_charts_fits_a_phone_and_asks_for_nothing(string name, int charts)
    {
        (var page, var incidents) = await chromium.OpenAsync(Reports.Named(name), width: 360);
        int[] shapes = await page.EvaluateExpressionAsync<int[]>(
            "[...document.querySelectorAll('svg')].map(svg => [...svg.querySelectorAll('rect, ellipse, polyline')].filter(shape => shape.getBoundingClientRect().height > 2).length)"
        );
        shapes.Should().HaveCount(charts).And.OnlyContain(count => count >= 4);
        (await page.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"))
            .Should()
            .BeLessThanOrEqualTo(360);
        incidents.Should().BeEmpty();
    }

    [SkippableTheory]
    [InlineData("hostile", "td", "th", "svg text")]
    [InlineData("hostile explanation", "td")]
    [InlineData("hostile estimate", "td")]
    [InlineData("hostile mistakes")]
    [InlineData("hostile slices", "td", "svg text")]
    [InlineData("hostile profiles", "th", ".legend span span")]
    public async Task Hostile_labels_stay_text(string name, params string[] selectors)
    {
        (var page, _) = await chromium.OpenAsync(Reports.Named(name), width: 1200);
        (
            await page.EvaluateExpressionAsync<bool>(
                "'ran' in window || document.querySelector('script, img, [onload], [onerror], td b') !== null"
            )
        )
            .Should()
            .BeFalse();
        string[] shown = [.. Reports.HostileLabels.Select(label => label.Replace("\u001B", @"\u001B"))];
        foreach (string selector in selectors)
        {
            (
                await page.EvaluateExpressionAsync<string[]>(
                    $"[...document.querySelectorAll('{selector}')].map(node => node.textContent.trim())"
                )
            )
                .Should()
                .Contain(shown, selector);
        }
    }

    [SkippableFact]
    public async Task The_label_of_every_wide_bar_can_be_seen()
    {
        (var page, _) = await chromium.OpenAsync(Reports.Named("ecoli"), width: 1200);
        string[] visible = await page.EvaluateExpressionAsync<string[]>(
            """
            [...document.querySelectorAll('svg')[2].querySelectorAll('text')].filter(text => {
              text.scrollIntoView({ block: 'center' });
              const box = text.getBoundingClientRect();
              return document.elementFromPoint(box.x + box.width / 2, box.y + box.height / 2) === text;
            }).map(text => text.textContent)
            """
        );
        visible.Should().Contain(Examples.Sites);
    }

    [SkippableFact]
    public async Task The_area_of_the_bars_is_the_index()
    {
        (var page, _) = await chromium.OpenAsync(Reports.Named("toy"), width: 1200);
        double[] areas = await page.EvaluateExpressionAsync<double[]>(
            """
            [...document.querySelectorAll('svg')].slice(1, 3).map(svg => {
              const area = fill => [...svg.querySelectorAll('rect')].filter(bar => getComputedStyle(bar).fill === fill).reduce((sum, bar) => sum + bar.getBBox().width * bar.getBBox().height, 0);
              return (area('rgb(63, 134, 191)') - area('rgb(168, 67, 0)')) / area('rgb(228, 231, 235)');
            })
            """
        );

        // Four clusters score 1. Sixteen keep none of their 120 pairs, where chance keeps 81,520 of 557,040.
        double scrambled = -81_520.0 / (557_040 - 81_520);
        areas[0].ShouldBeNear((79_600 + (1_920 * scrambled)) / 81_520, "by weight", 0.005);
        areas[1].ShouldBeNear((4 + (16 * scrambled)) / 20, "at equal width", 0.005);
    }

    [SkippableFact]
    public async Task The_browser_notices_a_request_and_an_error()
    {
        (_, var incidents) = await chromium.OpenAsync(
            "<img src=absent.png><script>throw new Error('seen')</script>",
            width: 360
        );
        incidents.Should().ContainMatch("request: *absent.png").And.ContainMatch("error: *seen*");
    }
}
