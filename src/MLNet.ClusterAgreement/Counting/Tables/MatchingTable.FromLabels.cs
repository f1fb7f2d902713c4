using System.Collections;
using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

public sealed partial class MatchingTable
{
    /// <summary>Counts two lists of labels, paired by position. The two types may differ.</summary>
    /// <remarks>
    /// A label may be text, a boolean, a character, a number, an enum or a Guid, or a nullable or boxed one of those.
    /// Null, NaN and empty text are missing. Arrays, spans and lists are counted in place and in parallel.
    /// Any other sequence is enumerated once.
    /// </remarks>
    /// <param name="reference">The known label of each object.</param>
    /// <param name="predicted">The cluster of each object.</param>
    /// <param name="options">
    /// The policies for missing labels and the number of threads, or null for the defaults.
    /// </param>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a type can't be a label, or a label is missing under <see cref="MissingLabelPolicy.Throw"/>.
    /// </exception>
    public static MatchingTable FromLabels<TReference, TPredicted>(
        IEnumerable<TReference> reference,
        IEnumerable<TPredicted> predicted,
        MatchingTableOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(reference);
        ArgumentNullException.ThrowIfNull(predicted);
        return
            SequenceCounting.TryGetSpan(reference, out ReadOnlySpan<TReference> rows)
            && SequenceCounting.TryGetSpan(predicted, out ReadOnlySpan<TPredicted> columns)
            ? FromLabels(rows, columns, options)
            : SequenceCounting.Count(reference, predicted, new CountingRules(options)).Finish();
    }

    /// <inheritdoc cref="FromLabels{TReference, TPredicted}(IEnumerable{TReference}, IEnumerable{TPredicted}, MatchingTableOptions)"/>
    [OverloadResolutionPriority(1)]
    public static MatchingTable FromLabels<TReference, TPredicted>(
        TReference[] reference,
        TPredicted[] predicted,
        MatchingTableOptions? options = null
    ) => FromLabels((IEnumerable<TReference>)reference, predicted, options);

    /// <inheritdoc cref="FromLabels{TReference, TPredicted}(IEnumerable{TReference}, IEnumerable{TPredicted}, MatchingTableOptions)"/>
    public static MatchingTable FromLabels<TReference, TPredicted>(
        ReadOnlySpan<TReference> reference,
        ReadOnlySpan<TPredicted> predicted,
        MatchingTableOptions? options = null
    ) => SpanCounting.Count(reference, predicted, new CountingRules(options));

    /// <inheritdoc cref="FromLabels{TReference, TPredicted}(IEnumerable{TReference}, IEnumerable{TPredicted}, MatchingTableOptions)"/>
    public static MatchingTable FromLabels<TReference, TPredicted>(
        Span<TReference> reference,
        Span<TPredicted> predicted,
        MatchingTableOptions? options = null
    ) => FromLabels((ReadOnlySpan<TReference>)reference, (ReadOnlySpan<TPredicted>)predicted, options);

    /// <summary>
    /// Counts two untyped sequences of labels, such as the columns of a DataFrame, paired by position.
    /// </summary>
    /// <inheritdoc cref="FromLabels{TReference, TPredicted}(IEnumerable{TReference}, IEnumerable{TPredicted}, MatchingTableOptions)"/>
    public static MatchingTable FromLabels(
        IEnumerable reference,
        IEnumerable predicted,
        MatchingTableOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(reference);
        ArgumentNullException.ThrowIfNull(predicted);
        return FromLabels(reference.Cast<object?>(), predicted.Cast<object?>(), options);
    }
}
