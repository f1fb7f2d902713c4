using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;

namespace MLNet.ClusterAgreement.Reporting;

internal readonly record struct Drawing(PlotModel Model, int Height);

/// <summary>The look that all charts share, and their way into a page.</summary>
internal static class Chart
{
    /// <summary>About the width of a phone, where the text then has its natural size.</summary>
    internal const int Width = 380;
    internal const int RightMargin = 12;
    internal const double CharacterWidth = 6.5;

    // These differ in lightness too, so they survive grey print and any colour vision.
    internal static readonly OxyColor Blue = OxyColor.Parse("#3F86BF");
    internal static readonly OxyColor Orange = OxyColor.Parse("#A84300");
    internal static readonly OxyColor Pale = OxyColor.Parse("#E4E7EB");
    internal static readonly OxyColor Ink = OxyColor.Parse("#1C2430");

    private static readonly OxyColor[] Colours =
    [
        .. "3F86BF E08A1E 2E9E6B C9423F 8A63B8 8C5A3C D66FB0 A3A51F 22B3C4 1C2430"
            .Split(' ')
            .Select(hex => OxyColor.Parse($"#{hex}")),
    ];

    internal static int ColourCount => Colours.Length;

    /// <summary>The colours come round twice. Later groups are grey.</summary>
    internal static OxyColor ColourOf(int group) =>
        group < 2 * Colours.Length ? Colours[group % Colours.Length] : OxyColors.Silver;

    internal static string Hex(OxyColor colour) => $"#{colour.R:X2}{colour.G:X2}{colour.B:X2}";

    internal static PlotModel Create(int left, int bottom) =>
        new()
        {
            Culture = CultureInfo.InvariantCulture,
            DefaultFont = "Arial",
            DefaultFontSize = 11,
            TextColor = Ink,
            Padding = new OxyThickness(0),
            PlotMargins = new OxyThickness(left, 8, RightMargin, bottom),
            PlotAreaBorderThickness = new OxyThickness(0),
        };

    internal static LinearAxis Axis(AxisPosition position, string? title = null, bool withGrid = true) =>
        new LabelledAxis
        {
            Position = position,
            Title = title,
            MinorTickSize = 0,
            MajorTickSize = 3,
            IntervalLength = 45,
            MinimumPadding = 0.05,
            MaximumPadding = 0.05,
            MinimumRange = 0.01,
            MajorGridlineStyle = withGrid ? LineStyle.Solid : LineStyle.None,
            MajorGridlineColor = Pale,
        };

    internal static TextAnnotation Label(
        string text,
        double x,
        double y,
        HorizontalAlignment horizontal,
        VerticalAlignment vertical,
        ScreenVector offset
    ) =>
        new PlainText
        {
            Text = text,
            TextPosition = new DataPoint(x, y),
            TextHorizontalAlignment = horizontal,
            TextVerticalAlignment = vertical,
            Offset = offset,
        };

    /// <summary>
    /// A chart with a line for each name, from the top down at 0, -1 and so on, and values along the bottom.
    /// </summary>
    internal static Drawing WithNamedLines(string[] names, LinearAxis values)
    {
        PlotModel chart = Create(left: 14 + (int)(CharacterWidth * names.Max(name => name.Length)), bottom: 38);
        chart.Axes.Add(values);
        chart.Axes.Add(
            new LinearAxis
            {
                Position = AxisPosition.Left,
                Minimum = 0.5 - names.Length,
                Maximum = 0.5,
                IsAxisVisible = false,
            }
        );
        for (int line = 0; line < names.Length; line++)
        {
            chart.Annotations.Add(
                Label(
                    names[line],
                    values.Minimum,
                    -line,
                    HorizontalAlignment.Right,
                    VerticalAlignment.Middle,
                    new ScreenVector(-4, 0)
                )
            );
        }

        return new Drawing(chart, 48 + (18 * names.Length));
    }

    /// <summary>SVG that scales with its place.</summary>
    internal static string ToSvg(PlotModel chart, int height, string description)
    {
        XElement svg = XElement.Parse(SvgExporter.ExportToString(chart, Width, height, isDocument: false));
        if (chart.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException("A chart could not be drawn.", fault);
        }

        svg.ReplaceAttributes(
            new XAttribute("viewBox", string.Create(CultureInfo.InvariantCulture, $"0 0 {Width} {height}")),
            new XAttribute("role", "img"),
            new XAttribute("aria-label", description)
        );

        // The axes hold all the data, so clipping would only hide the labels in the margins. Its ids would also clash
        // between charts.
        svg.Descendants().Where(element => element.Name.LocalName == "defs").Remove();
        svg.Descendants().Attributes("clip-path").Remove();
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    // OxyPlot draws a tick that lies just past the end of an axis, but not its label.
    private sealed class LabelledAxis : LinearAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            base.GetTickValues(out _, out IList<double> ticks, out minorTickValues);
            majorLabelValues = majorTickValues = [.. ticks.Where(tick => tick >= ClipMinimum && tick <= ClipMaximum)];
        }
    }

    // OxyPlot's own labels read ^{ and _{ as markup.
    private sealed class PlainText : TextAnnotation
    {
        public override void Render(IRenderContext rc) =>
            rc.DrawText(
                Transform(TextPosition) + Offset,
                Text!,
                ActualTextColor,
                ActualFont,
                ActualFontSize,
                ActualFontWeight,
                TextRotation,
                TextHorizontalAlignment,
                TextVerticalAlignment
            );
    }
}
