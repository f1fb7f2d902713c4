using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Ranks and compares clusterings of the same rows.</summary>
public static class RankingCatalogExtensions
{
    /// <summary>Ranks models by their agreement with the labels. Each model scores the rows once.</summary>
    /// <remarks>
    /// Pairing the models keeps about 16 bytes a row, and 8 more for each model, until the call returns.
    /// </remarks>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The rows to score, with their labels.</param>
    /// <param name="models">
    /// The models by name. One that fails is listed in <see cref="AgreementRanking.Failures"/>.
    /// </param>
    /// <param name="index">The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="labelColumnName">
    /// The column of known labels, or null for that of the options, by default "Label".
    /// </param>
    /// <param name="options">
    /// The other columns and the policies for missing labels. Their <c>Progress</c> adds up the rows of all candidates.
    /// </param>
    /// <param name="level">The confidence level of the intervals.</param>
    /// <param name="progress">Told of each candidate that is done.</param>
    /// <param name="cancellationToken">Stops the call. A model that is being trained is finished first.</param>
    /// <exception cref="ArgumentException">
    /// There are no candidates, the level is not between 0 and 1, or the columns do not fit any candidate.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// Every candidate failed. The inner exception is the first cause.
    /// </exception>
    public static AgreementRanking RankByAgreement(
        this ClusteringCatalog catalog,
        IDataView data,
        IReadOnlyDictionary<string, ITransformer> models,
        AgreementIndex? index = null,
        string? labelColumnName = null,
        ClusterAgreementEvaluator.Options? options = null,
        double level = 0.95,
        IProgress<SelectionProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        KeyValuePair<string, ITransformer>[] candidates = ByName(models, nameof(models));
        var settings = EvaluationSettings.From(options, labelColumnName);
        var ranking = new RankingBuilder(candidates.Length, index, level, progress, cancellationToken);
        var evaluator = new ModelEvaluator(data, settings, new RowProgress(settings.Progress));
        foreach ((string name, ITransformer model) in candidates)
        {
            ranking.Add(name, () => evaluator.EvaluateCandidate(name, model, cancellationToken));
        }

        return ranking.Build();
    }

    /// <summary>Ranks several predicted columns of one data view, in one pass.</summary>
    /// <remarks>Its memory follows the distinct combinations of labels in a row.</remarks>
    /// <inheritdoc cref="RankByAgreement(ClusteringCatalog, IDataView, IReadOnlyDictionary{string, ITransformer}, AgreementIndex, string, ClusterAgreementEvaluator.Options, double, IProgress{SelectionProgress}, CancellationToken)"/>
    public static AgreementRanking RankByAgreement(
        this ClusteringCatalog catalog,
        IDataView data,
        IEnumerable<string> predictedLabelColumnNames,
        AgreementIndex? index = null,
        string? labelColumnName = null,
        ClusterAgreementEvaluator.Options? options = null,
        double level = 0.95,
        IProgress<SelectionProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(predictedLabelColumnNames);
        string[] names = [.. predictedLabelColumnNames];
        if (LabelSet.FindFault(names) is not null)
        {
            throw new ArgumentException(
                "A column name is null, empty or given twice.",
                nameof(predictedLabelColumnNames)
            );
        }

        var ranking = new RankingBuilder(names.Length, index, level, progress, cancellationToken);
        foreach (
            (string name, CodedRows rows) in names.Zip(
                ReadColumns(data, names, EvaluationSettings.From(options, labelColumnName), cancellationToken)
            )
        )
        {
            ranking.Add(name, rows);
        }

        return ranking.Build();
    }

    /// <summary>Ranks arrays of predicted labels against one list of known labels, paired by position.</summary>
    /// <remarks>Labels may have the types that <c>MatchingTable.FromLabels</c> takes.</remarks>
    /// <exception cref="ArgumentException">
    /// There are no candidates, the lengths differ, or the level is not between 0 and 1.
    /// </exception>
    public static AgreementRanking RankByAgreement<TReference, TPredicted>(
        this ClusteringCatalog catalog,
        IEnumerable<TReference> reference,
        IReadOnlyDictionary<string, TPredicted[]> predictions,
        AgreementIndex? index = null,
        MatchingTableOptions? options = null,
        double level = 0.95,
        IProgress<SelectionProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(reference);
        KeyValuePair<string, TPredicted[]>[] candidates = ByName(predictions, nameof(predictions));
        var ranking = new RankingBuilder(candidates.Length, index, level, progress, cancellationToken);
        (CodedColumn labels, var rules) = (CodedColumn.Of(reference), new CountingRules(options));
        foreach ((string name, TPredicted[] predicted) in candidates)
        {
            ranking.Add(name, Pair(labels, predicted, rules, name));
        }

        return ranking.Build();
    }

    /// <summary>
    /// The index of the first predicted column less that of the second, with its paired interval. The lead is real if 0
    /// lies outside it.
    /// </summary>
    /// <remarks>
    /// The index is <see cref="AgreementIndex.AdjustedRand"/> unless given. Other parameters are as for
    /// <c>RankByAgreement</c>.
    /// </remarks>
    /// <exception cref="ArgumentException">
    /// A column does not fit, fewer than two rows are usable, or the level is not between 0 and 1.
    /// </exception>
    public static ConfidenceInterval CompareAgreement(
        this ClusteringCatalog catalog,
        IDataView data,
        string firstColumnName,
        string secondColumnName,
        PairCountingIndex? index = null,
        string? labelColumnName = null,
        ClusterAgreementEvaluator.Options? options = null,
        double level = 0.95,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(firstColumnName);
        ArgumentNullException.ThrowIfNull(secondColumnName);
        ConfidenceInterval.CheckLevel(level);
        CodedRows[] rows = ReadColumns(
            data,
            [firstColumnName, secondColumnName],
            EvaluationSettings.From(options, labelColumnName),
            cancellationToken
        );
        return Difference(
            new EvaluatedCandidate(firstColumnName, rows[0]),
            new EvaluatedCandidate(secondColumnName, rows[1]),
            index,
            level,
            cancellationToken
        );
    }

    /// <summary>
    /// The index of the first list of labels less that of the second, with its paired interval. The lead is real if 0
    /// lies outside it.
    /// </summary>
    /// <remarks>The index is <see cref="AgreementIndex.AdjustedRand"/> unless given.</remarks>
    /// <exception cref="ArgumentException">
    /// The lengths differ, fewer than two rows are usable, or the level is not between 0 and 1.
    /// </exception>
    public static ConfidenceInterval CompareAgreement<TReference, TFirst, TSecond>(
        this ClusteringCatalog catalog,
        IEnumerable<TReference> reference,
        IEnumerable<TFirst> first,
        IEnumerable<TSecond> second,
        PairCountingIndex? index = null,
        MatchingTableOptions? options = null,
        double level = 0.95
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(reference);
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        ConfidenceInterval.CheckLevel(level);
        (CodedColumn labels, var rules) = (CodedColumn.Of(reference), new CountingRules(options));
        var one = new EvaluatedCandidate(nameof(first), Pair(labels, first, rules, nameof(first)));
        var other = new EvaluatedCandidate(nameof(second), Pair(labels, second, rules, nameof(second)));
        return Difference(one, other, index, level, CancellationToken.None);
    }

    private static ConfidenceInterval Difference(
        EvaluatedCandidate first,
        EvaluatedCandidate second,
        PairCountingIndex? index,
        double level,
        CancellationToken cancellationToken
    )
    {
        var pairing = new Pairing(second, index ?? AgreementIndex.AdjustedRand, cancellationToken);
        ConfidenceInterval difference = pairing.Compare(first, level).Difference!;
        return difference with
        {
            Warnings =
            [
                .. pairing.Warnings(),
                .. first.Metrics.Groups is null ? [] : MetricWarnings.OfSample(first.Metrics),
            ],
        };
    }

    private static KeyValuePair<string, T>[] ByName<T>(IReadOnlyDictionary<string, T> candidates, string parameter)
    {
        ArgumentNullException.ThrowIfNull(candidates, parameter);
        KeyValuePair<string, T>[] ordered = [.. candidates.OrderBy(candidate => candidate.Key, StringComparer.Ordinal)];
        return ordered.FirstOrDefault(candidate => candidate.Value is null).Key is string name
            ? throw new ArgumentException($"The candidate '{DisplayText.Shorten(name)}' is null.", parameter)
            : ordered;
    }

    private static CodedRows Pair<T>(CodedColumn reference, IEnumerable<T> labels, CountingRules rules, string name)
    {
        var predicted = CodedColumn.Of(labels);
        return predicted.Codes.Count == reference.Codes.Count
            ? new CodedRows(reference, predicted, null, rules)
            : throw SequenceCounting.UnequalLengths(
                DisplayText.Number(reference.Codes.Count),
                $"'{DisplayText.Shorten(name)}' has {DisplayText.Number(predicted.Codes.Count)}"
            );
    }

    private static CodedRows[] ReadColumns(
        IDataView data,
        string[] names,
        EvaluationSettings settings,
        CancellationToken cancellationToken
    )
    {
        ArgumentNullException.ThrowIfNull(data);
        return JointReading
            .Read(data, names, sliceColumn: null, settings, new RowProgress(settings.Progress), cancellationToken)
            .Clusterings;
    }
}
