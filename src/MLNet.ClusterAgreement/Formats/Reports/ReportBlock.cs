using System.ComponentModel;

namespace MLNet.ClusterAgreement;

/// <summary>
/// One part of a report, which every format only renders. It is public so that the Reporting package works with any
/// later release of this one. Which blocks a report has, and their wording, may change: programs should read the
/// results or JSON.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ReportBlock
{
    private ReportBlock(
        ReportBlockKind kind,
        string text,
        IReadOnlyList<string> header,
        IReadOnlyList<IReadOnlyList<ReportCell>> rows
    ) => (Kind, Text, Header, Rows) = (kind, text, header, rows);

    /// <summary>How it is shown.</summary>
    public ReportBlockKind Kind { get; }

    /// <summary>
    /// Its sentences, or the caption of its rows. Plain text without control characters, which may be empty.
    /// </summary>
    public string Text { get; }

    /// <summary>The names of the columns.</summary>
    public IReadOnlyList<string> Header { get; }

    /// <summary>The cells, by row.</summary>
    public IReadOnlyList<IReadOnlyList<ReportCell>> Rows { get; }

    /// <summary>The blocks of a full page, charts included.</summary>
    public static IReadOnlyList<ReportBlock> PageOf(ClusterAgreementMetrics metrics, string title)
    {
        ArgumentNullException.ThrowIfNull(metrics);
        return ReportPages.Of(metrics, title);
    }

    /// <inheritdoc cref="PageOf(ClusterAgreementMetrics, string)"/>
    public static IReadOnlyList<ReportBlock> PageOf(AgreementRanking ranking, string title)
    {
        ArgumentNullException.ThrowIfNull(ranking);
        return ReportPages.Of(ranking, title);
    }

    /// <inheritdoc cref="PageOf(ClusterAgreementMetrics, string)"/>
    public static IReadOnlyList<ReportBlock> PageOf(ClusterGeometryMetrics metrics, string title)
    {
        ArgumentNullException.ThrowIfNull(metrics);
        return ReportPages.Of(metrics, title);
    }

    /// <inheritdoc cref="PageOf(ClusterAgreementMetrics, string)"/>
    public static IReadOnlyList<ReportBlock> PageOf(GeometrySweep sweep, string title)
    {
        ArgumentNullException.ThrowIfNull(sweep);
        return ReportPages.Of(sweep, title);
    }

    /// <inheritdoc cref="PageOf(ClusterAgreementMetrics, string)"/>
    public static IReadOnlyList<ReportBlock> PageOf(ClusterProfiles profiles, string title)
    {
        ArgumentNullException.ThrowIfNull(profiles);
        return ReportPages.Of(profiles, title);
    }

    internal static ReportBlock Title(string text) => Saying(ReportBlockKind.Title, DisplayText.Escape(text));

    internal static ReportBlock Heading(string text) => Saying(ReportBlockKind.Heading, text);

    internal static ReportBlock Subheading(string text) => Saying(ReportBlockKind.Subheading, text);

    internal static ReportBlock Paragraph(string text) => Saying(ReportBlockKind.Paragraph, text);

    internal static ReportBlock Note(params string?[] sentences) =>
        Saying(ReportBlockKind.Note, string.Join(' ', sentences.OfType<string>()));

    internal static ReportBlock Warning(AgreementWarning warning) => Saying(ReportBlockKind.Warning, warning.Message);

    internal static ReportBlock List(string lead, IEnumerable<string> sentences) =>
        WithRows(ReportBlockKind.List, lead, [], sentences.Select(sentence => new[] { ReportCell.Words(sentence) }));

    internal static ReportBlock Headlines(IEnumerable<ReportCell[]> rows) =>
        WithRows(ReportBlockKind.Headlines, "", ["Index", "Value", "Meaning"], rows);

    internal static ReportBlock Table(string[] header, IEnumerable<ReportCell[]> rows) =>
        WithRows(ReportBlockKind.Table, "", header, rows);

    internal static ReportBlock WithRows(
        ReportBlockKind kind,
        string caption,
        string[] header,
        IEnumerable<ReportCell[]> rows
    ) => new(kind, caption, header, [.. rows]);

    /// <summary>Whether a column holds figures, and so is aligned to the right.</summary>
    internal bool HasFiguresIn(int column) => Rows.Any(row => row[column].Value is not null);

    private static ReportBlock Saying(ReportBlockKind kind, string text) => new(kind, text, [], []);
}
