using System.Net;
using System.Text;

namespace MLNet.ClusterAgreement.Reporting;

/// <summary>
/// An HTML page in the making. All text goes through <see cref="Text"/>, and tags and attributes are never users' text.
/// </summary>
internal sealed class Page
{
    private readonly StringBuilder _html = new();

    internal Page(string title)
    {
        using var style = new StreamReader(typeof(Page).Assembly.GetManifestResourceStream("report.css")!);
        _html.Append(
            """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">

            """
        );
        Text("title", title);
        _html.Append("<style>\n").Append(style.ReadToEnd()).Append("</style>\n</head>\n<body>\n");
    }

    /// <param name="tag">The name of the element, and after a space any attributes.</param>
    /// <param name="text">Plain text.</param>
    internal void Text(string tag, string text) => Element(tag, () => _html.Append(WebUtility.HtmlEncode(text)));

    internal void Element(string tag, Action content)
    {
        _html.Append('<').Append(tag).Append('>');
        content();
        _html.Append("</").Append(tag.Split(' ')[0]).Append(">\n");
    }

    /// <summary>One element with some content for each item.</summary>
    internal void Element<T>(string tag, IEnumerable<T> items, Action<T> content) => Element(tag, () =>
        {
            foreach (T item in items)
            {
                content(item);
            }
        });

    internal void Figure(string caption, Drawing drawing) => Element("figure", () =>
        {
            Text("figcaption", caption);
            _html.Append(Chart.ToSvg(drawing.Model, drawing.Height, caption));
        });

    internal string Finish() => _html.Append("</body>\n</html>\n").ToString();
}
