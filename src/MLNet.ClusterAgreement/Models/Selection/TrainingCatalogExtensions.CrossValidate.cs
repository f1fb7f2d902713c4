using Microsoft.ML;

namespace MLNet.ClusterAgreement;

public static partial class TrainingCatalogExtensions
{
    /// <summary>
    /// Fits the estimator on all folds but one and evaluates it on that one, for each fold. The folds are those of
    /// ML.NET's <c>CrossValidationSplit</c>, unless one of those would be empty.
    /// </summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The rows, with their labels.</param>
    /// <param name="estimator">The pipeline to fit.</param>
    /// <param name="numberOfFolds">From 2 to the number of rows.</param>
    /// <param name="labelColumnName">
    /// The column of known labels, or null for that of the options, by default "Label".
    /// </param>
    /// <param name="samplingKeyColumnName">Rows with the same value in this column stay in the same fold.</param>
    /// <param name="seed">
    /// Decides the folds; the catalog's own seed does not. The estimator's context decides its training.
    /// </param>
    /// <param name="index">
    /// The index that the result sums up, or null for <see cref="AgreementIndex.AdjustedRand"/>.
    /// </param>
    /// <param name="options">
    /// The other columns and the policies for missing labels. Their <c>Progress</c> adds up the rows of all folds.
    /// </param>
    /// <param name="progress">Told of each fold that is done.</param>
    /// <param name="cancellationToken">Stops the call. A model that is being trained is finished first.</param>
    /// <exception cref="ArgumentException">
    /// There are fewer than 2 folds or more folds than rows, the rows change their order, or a column does not fit.
    /// </exception>
    /// <exception cref="InvalidOperationException">
    /// Every fold failed. The inner exception is the first cause.
    /// </exception>
    public static CrossValidatedAgreement CrossValidateAgreement(
        this ClusteringCatalog catalog,
        IDataView data,
        IEstimator<ITransformer> estimator,
        int numberOfFolds = 5,
        string? labelColumnName = null,
        string? samplingKeyColumnName = null,
        int? seed = null,
        AgreementIndex? index = null,
        ClusterAgreementEvaluator.Options? options = null,
        IProgress<SelectionProgress>? progress = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(estimator);
        ArgumentOutOfRangeException.ThrowIfLessThan(numberOfFolds, 2);
        var settings = EvaluationSettings.From(options, labelColumnName);
        samplingKeyColumnName ??= settings.SamplingKeyColumn;
        data = RereadRows.Of(data);
        long rows = RowOrder.Count(data, cancellationToken);
        if (rows < numberOfFolds)
        {
            throw new ArgumentOutOfRangeException(
                nameof(numberOfFolds),
                numberOfFolds,
                $"There are more folds than the {DisplayText.Quantity(rows, "row")} of the data. Use fewer folds."
            );
        }

        if (samplingKeyColumnName is null)
        {
            RowOrder.RequireFixed(data, settings.Rules.Threads, cancellationToken);
        }
        else if (data.Schema.GetColumnOrNull(samplingKeyColumnName) is { } key && LabelColumn.Accepts(key))
        {
            settings = settings with { SamplingKeyColumn = settings.SamplingKeyColumn ?? samplingKeyColumnName };
        }

        ((IDataView TrainSet, IDataView TestSet)[] splits, long tested) = new Folds(
            numberOfFolds,
            seed,
            cancellationToken
        ).Split(data, samplingKeyColumnName);
        List<AgreementWarning> warnings = [.. ModelEvaluator.WarningsOfTraining(settings, data)];
        if (samplingKeyColumnName is not null && rows - tested is long dropped and > 0)
        {
            warnings.Add(
                new(
                    AgreementWarningCode.SkippedRows,
                    $"Skipped {DisplayText.Quantity(dropped, "row")} of {DisplayText.Number(rows)}, which ML.NET put in no fold: "
                        + $"the sampling key '{DisplayText.Shorten(samplingKeyColumnName)}' is missing or out of its range."
                )
            );
        }

        var contest = new Contest(numberOfFolds, progress, cancellationToken);
        var rowsRead = new RowProgress(settings.Progress);
        List<AgreementFold> folds = [];
        for (int fold = 0; fold < splits.Length; fold++)
        {
            contest.Run($"fold {fold}", () =>
            {
                ITransformer model = estimator.Fit(splits[fold].TrainSet);
                (ClusterAgreementMetrics metrics, List<AgreementWarning> ofModel) = new ModelEvaluator(
                    splits[fold].TestSet,
                    settings,
                    rowsRead
                ).Evaluate(model, cancellationToken);
                folds.Add(
                    new AgreementFold(
                        fold,
                        model,
                        metrics,
                        ModelScopes.ForTesting(model, data.Schema).Transform(splits[fold].TestSet)
                    )
                );
                warnings.AddRange(ofModel);
            });
        }

        contest.RequireResult();
        if (samplingKeyColumnName is not null && ShareNoClass(folds))
        {
            string message =
                $"The sampling key '{DisplayText.Shorten(samplingKeyColumnName)}' keeps each class in one fold, so no fold is tested on a class that it was trained on. "
                + "Unless that is meant, name another key, or none.";
            warnings.Add(new(AgreementWarningCode.FoldsByClass, message));
        }

        return new CrossValidatedAgreement(
            index ?? AgreementIndex.AdjustedRand,
            folds.AsReadOnly(),
            contest.Failures,
            warnings
        );
    }

    private static bool ShareNoClass(List<AgreementFold> folds)
    {
        string[] classes =
        [
            .. folds.Select(fold => fold.Metrics.Table.Reference).SelectMany(labels => labels.Take(labels.NamedCount)),
        ];
        return folds.Count > 1 && classes.Distinct().Count() == classes.Length;
    }
}
