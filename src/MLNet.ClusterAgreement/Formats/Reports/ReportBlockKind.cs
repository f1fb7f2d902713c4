using System.ComponentModel;

namespace MLNet.ClusterAgreement;

/// <summary>
/// How a <see cref="ReportBlock"/> is shown. A renderer that does not know a kind shows its text, and its rows as a
/// table.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public enum ReportBlockKind
{
    /// <summary>The name of the report.</summary>
    Title,

    /// <summary>The start of a section.</summary>
    Heading,

    /// <summary>The start of a part of a section.</summary>
    Subheading,

    /// <summary>Sentences.</summary>
    Paragraph,

    /// <summary>How to read the block before it, or what that left out.</summary>
    Note,

    /// <summary>Something to know before trusting the numbers.</summary>
    Warning,

    /// <summary>Sentences, a row for each, which the text leads into.</summary>
    List,

    /// <summary>The main numbers. A row has a name, a value and how to read it.</summary>
    Headlines,

    /// <summary>A table.</summary>
    Table,

    /// <summary>A table of indices, with their value, range and perhaps formula.</summary>
    Indices,

    /// <summary>A grid with named rows. A cell's value, from 0 to 1, is how dark it is.</summary>
    HeatMap,

    /// <summary>
    /// Bars that stand side by side. A row has a label, a width and a height. The widths add up to 1.
    /// </summary>
    AreaChart,

    /// <summary>Steps down from 1. A row has a label and the size of its step.</summary>
    StepChart,

    /// <summary>
    /// A value against a number. A row has that number, the value, its two bounds, and 1 if it is marked.
    /// </summary>
    CurveChart,

    /// <summary>
    /// Values one below the other. The rows are as for <see cref="CurveChart"/>, but start with a name, and may end
    /// with a value that was expected.
    /// </summary>
    IntervalChart,

    /// <summary>A grid with named rows. A cell's value is from -1 to 1, and its sign decides its colour.</summary>
    SignedHeatMap,

    /// <summary>
    /// Dots on a plane. A row has the name of its group, its two coordinates, and the group's number from 0.
    /// </summary>
    ScatterChart,

    /// <summary>
    /// Bands from groups on the left to groups on the right. A row has the names of both, and the band's size.
    /// </summary>
    FlowChart,

    /// <summary>Bars in two parts, one below the other. A row has a name and the length of each part.</summary>
    PartsChart,

    /// <summary>Named dots. A row has a name, a share across, and a score from 0 to 1.</summary>
    DotChart,

    /// <summary>Lines on one scale. A row has a number across, the height of each line, and 1 if it is marked.</summary>
    LineChart,
}
