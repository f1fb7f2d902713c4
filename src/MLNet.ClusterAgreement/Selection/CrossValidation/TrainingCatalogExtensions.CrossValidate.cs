using Microsoft.ML;

namespace MLNet.ClusterAgreement;

public static partial class TrainingCatalogExtensions
{
    /// <summary>Fits the estimator on all folds but one and evaluates it on that one, for each fold. The folds are those of ML.NET's <c>CrossValidationSplit</c>.</summary>
    /// <param name="catalog">The clustering catalog.</param>
    /// <param name="data">The rows, with their labels.</param>
    /// <param name="estimator">The pipeline to fit.</param>
    /// <param name="numberOfFolds">From 2 to the number of rows.</param>
    /// <param name="labelColumnName">The column of known labels, or null for that of the options, by default "Label".</param>
    /// <param name="samplingKeyColumnName">Rows with the same value in this column stay in the same fold.</param>
    /// <param name="seed">Decides the folds. The estimator's own context decides its training.</param>
    /// <param name="index">The index that the result sums up, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="options">The other columns and the policies for missing labels. Their <c>Progress</c> is not used.</param>
    /// <param name="progress">Told of each fold that is done.</param>
    /// <param name="cancellationToken">Stops the call. A model that is being trained is finished first.</param>
    /// <exception cref="ArgumentException">There are fewer than 2 folds or more folds than rows, or a column does not fit.</exception>
    /// <exception cref="InvalidOperationException">Every fold failed. The inner exception is the first cause.</exception>
    public static CrossValidatedAgreement CrossValidateAgreement(
        this ClusteringCatalog catalog, IDataView data, IEstimator<ITransformer> estimator, int numberOfFolds = 5,
        string? labelColumnName = null, string? samplingKeyColumnName = null, int? seed = null, AgreementIndex? index = null,
        ClusterAgreementEvaluator.Options? options = null, IProgress<SelectionProgress>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(catalog);
        ArgumentNullException.ThrowIfNull(data);
        ArgumentNullException.ThrowIfNull(estimator);
        ArgumentOutOfRangeException.ThrowIfLessThan(numberOfFolds, 2);
        EvaluationSettings settings = EvaluationSettings.From(options, labelColumnName) with { Progress = null };
        if (CountUpTo(data, numberOfFolds) is long rows && rows < numberOfFolds)
        {
            throw new ArgumentOutOfRangeException(nameof(numberOfFolds), numberOfFolds, $"There are more folds than the {DisplayText.Quantity(rows, "row")} of the data. Use fewer folds.");
        }

        var contest = new Contest(numberOfFolds, progress, cancellationToken);
        List<AgreementFold> folds = [];
        foreach ((DataOperationsCatalog.TrainTestData split, int fold) in
            new MLContext(seed ?? 0).Data.CrossValidationSplit(data, numberOfFolds, samplingKeyColumnName, seed).Select((split, fold) => (split, fold)))
        {
            contest.Run($"fold {fold}", () =>
            {
                ITransformer model = estimator.Fit(split.TrainSet);
                IDataView scored = model.Transform(split.TestSet);
                folds.Add(new AgreementFold(fold, model, new ClusterAgreementMetrics(DataViewCounting.Count(scored, settings, cancellationToken)), scored));
            });
        }

        contest.RequireResult();
        return new CrossValidatedAgreement(index ?? AgreementIndex.AdjustedRand, folds.AsReadOnly(), contest.Failures);
    }

    private static long CountUpTo(IDataView data, int enough)
    {
        if (data.GetRowCount() is long known)
        {
            return known;
        }

        using DataViewRowCursor cursor = data.GetRowCursor([]);
        int rows = 0;
        while (rows < enough && cursor.MoveNext())
        {
            rows++;
        }

        return rows;
    }
}
