using System.Net;
using System.Text;
using OxyPlot;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>An HTML page in the making. All text goes through <see cref="Text"/>, and tags and attributes are never users' text.</summary>
internal sealed class Page
{
    private readonly StringBuilder _html = new();

    internal Page(string title)
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        _html.Append("""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">

            """);
        Text("title", title);
        _html.Append("<style>\n").Append(style.ReadToEnd()).Append("</style>\n</head>\n<body>\n");
        Text("h1", title);
    }

    /// <param name="tag">The name of the element, and after a space any attributes.</param>
    /// <param name="text">Plain text.</param>
    internal void Text(string tag, string text) => Element(tag, () => _html.Append(WebUtility.HtmlEncode(DisplayText.Escape(text))));

    internal void Element(string tag, Action content)
    {
        _html.Append('<').Append(tag).Append('>');
        content();
        _html.Append("</").Append(tag.Split(' ')[0]).Append(">\n");
    }

    internal void Note(string text) => Text("p class=note", text);

    internal void Warnings(IEnumerable<string> messages)
    {
        foreach (string message in messages)
        {
            Text("p class=warning", message);
        }
    }

    /// <summary>A wide table scrolls by itself, so that the page does not.</summary>
    internal void Scrolling(string kind, Action rows) => Element("div class=scroll tabindex=0", () => Element($"table class={kind}", rows));

    /// <param name="alignment">For each column: l for text, w for text that may wrap, and r for numbers, which is the default.</param>
    /// <param name="rows">The header, then the rows.</param>
    internal void Table(string alignment, IEnumerable<string[]> rows) => Scrolling("list", () =>
    {
        Element("thead", () => Row("th scope=col", rows.First()));
        Element("tbody", () => rows.Skip(1).ToList().ForEach(cells => Row("td", cells)));

        void Row(string tag, string[] cells) => Element("tr", () =>
        {
            for (int column = 0; column < cells.Length; column++)
            {
                Text($"{tag} class={(column < alignment.Length ? alignment[column] : 'r')}", cells[column]);
            }
        });
    });

    internal void Figure(string caption, PlotModel chart, int height) => Element("figure", () =>
    {
        Text("figcaption", caption);
        _html.Append(Chart.ToSvg(chart, height, DisplayText.Escape(caption)));
    });

    internal string Finish() => _html.Append("</body>\n</html>\n").ToString();
}
