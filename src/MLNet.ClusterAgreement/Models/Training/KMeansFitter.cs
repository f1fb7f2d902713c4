using Microsoft.ML;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>A model for one k.</summary>
/// <param name="Model">The whole model, which takes the rows as they were given.</param>
/// <param name="Clusterer">The part of it that takes the features.</param>
/// <param name="Clusters">The cluster that it gives each training row.</param>
internal sealed record FittedKMeans(ITransformer Model, ITransformer Clusterer, CodedColumn Clusters);

/// <summary>Trains KMeans on one data set for any k. It never sees the labels.</summary>
internal sealed class KMeansFitter
{
    private const string TrainersColumn = "PredictedLabel";

    // Rows on the border between two clusters may go either way.
    private const double MaxShareMoved = 0.01;
    private const int MaxValuesNamed = 12;
    private const int PointsToCheck = 2000;

    private readonly KMeansSettings _settings;
    private readonly FeatureRows _rows;
    private readonly ITransformer? _featurizer;
    private readonly PointPanels _panels;
    private readonly List<int> _imprecise = [];
    private readonly List<int> _shifted = [];

    internal KMeansFitter(FeatureRows rows, ITransformer? featurizer, KMeansSettings settings)
    {
        if (rows.Points.Count == 0)
        {
            throw new ArgumentException(
                $"There are no rows to train on. Skipped for a NaN or infinite feature: {Quantity(rows.SkippedCount, "row")}."
            );
        }

        (_rows, _settings, _panels) = (rows, settings, new PointPanels(rows.Points, settings.Parallelism));
        _featurizer = settings.ByDirection
            ? Joined(featurizer, CentreModel.ToUnitLength(rows.Column, rows.Points.LargestGiven))
            : featurizer;
    }

    private IDataView NoRows => FeatureRows.ViewOf([], _rows.Column.Name, _rows.Column.Type);

    internal FittedKMeans Fit(int k)
    {
        (ITransformer clusterer, int[] expected) = Search(k);
        CodedColumn clusters = ClustersBy(clusterer, _rows, expected, k);
        return new FittedKMeans(Joined(_featurizer, WithPredictedColumn(clusterer)), clusterer, clusters);
    }

    /// <summary>
    /// The model alone. ML.NET scores far more slowly than the search, so it is checked on some of the rows.
    /// </summary>
    internal ITransformer FitClusterer(int k)
    {
        (ITransformer clusterer, int[] expected) = Search(k);
        Points points = _rows.Points;
        int spacing = 1 + (points.Count / PointsToCheck);
        int[] chosen = [.. Enumerable.Range(0, points.Count).Where(point => point % spacing == 0)];
        FeatureRows some = _rows with
        {
            Points = points.Take(chosen, Array.ConvertAll(chosen, point => points.Weights[point])),
            IsUsed = [.. chosen.Select(_ => true)],
        };
        ClustersBy(clusterer, some, Array.ConvertAll(chosen, point => expected[point]), k);
        return clusterer;
    }

    /// <summary>What to know of the models so far.</summary>
    internal IEnumerable<AgreementWarning> Warnings()
    {
        static string Values(List<int> values) =>
            Enumeration(values.Take(MaxValuesNamed).Select(k => Number(k)), values.Count);

        foreach (AgreementWarning warning in _rows.Warnings)
        {
            yield return warning;
        }

        if (_imprecise.Count > 0)
        {
            yield return new(
                AgreementWarningCode.LostPrecision,
                $"For k = {Values(_imprecise)}, ML.NET's model does not give the clusters that were found, so those scores are too low "
                    + "and the best k may be wrong. It computes in single precision, which can't tell close clusters apart where others lie "
                    + "thousands of times as far away. Sweep with a small k to find the distant groups, then sweep the rows of each group alone."
            );
        }

        const string TrueCentres =
            "For the true centres, call DescribeClusters on the scored rows and read each Centroid.";
        if (_rows.Points.Unit != 1)
        {
            yield return new(
                AgreementWarningCode.ShiftedModel,
                FormattableString.Invariant(
                    $"The features are too large or too small to be squared in single precision, so each model first divides them by {_rows.Points.Unit:G6}"
                )
                    + $"{(_shifted.Count > 0 ? ", and may shift them" : "")}. Score and GetClusterCentroids are in that scale. {TrueCentres}"
            );
        }
        else if (_shifted.Count > 0)
        {
            yield return new(
                AgreementWarningCode.ShiftedModel,
                $"The features lie far from 0, so for k = {Values(_shifted)} the model first subtracts their middle. "
                    + $"Score keeps its scale, but GetClusterCentroids gives shifted centres. {TrueCentres}"
            );
        }
    }

    private static ITransformer Joined(ITransformer? first, ITransformer second) =>
        first is null ? second : first.Append(second);

    /// <summary>The model, and the cluster that it should give each point.</summary>
    private (ITransformer Clusterer, int[] Expected) Search(int k)
    {
        Points points = _rows.Points;
        int[] seeds = Seeds.From(_settings.Seed, _settings.Restarts);
        var search = new CentreSearch(_panels, _settings.Parallelism);
        Solution? solution = _settings.StartsOnSample
            ? new SampledSearch(_panels, _settings.Parallelism).Find(k, seeds)
            : null;
        solution ??= search.Find(k, seeds);

        // The search may work in fewer dimensions than the model, so both take the means of its last clusters.
        var found = ClusteredPoints.Of(points, search.Assign(solution.Centres), k);
        float[][] centres = [.. found.Means()];
        int[] expected = search.Assign(centres);
        float[][] means = points.Original == points ? centres : [.. (found with { Points = points.Original }).Means()];
        if (_settings.LargestFirst)
        {
            long[] sizes = ClusteredPoints.Of(points, expected, means.Length).Sizes;
            int[] order =
            [
                .. Enumerable
                    .Range(0, means.Length)
                    .OrderBy(cluster => (-sizes[cluster], Array.IndexOf(expected, cluster))),
            ];
            means = Array.ConvertAll(order, cluster => means[cluster]);
        }

        double meanSquare = solution.Inertia / points.TotalWeight;
        var model = CentreModel.Of(means, meanSquare, points.Unit, _rows.Column, keepsOrder: _settings.LargestFirst);
        if (model.IsShifted)
        {
            _shifted.Add(k);
        }

        return (model.Transformer, expected);
    }

    /// <summary>Notes where the model's clusters are not those of the search.</summary>
    private CodedColumn ClustersBy(ITransformer clusterer, FeatureRows rows, int[] expected, int k)
    {
        CodedColumn clusters = rows.ClustersBy(clusterer, _settings.Parallelism.CancellationToken);
        if (!Agree(rows, clusters, expected))
        {
            _imprecise.Add(k);
        }

        return clusters;
    }

    private ITransformer WithPredictedColumn(ITransformer clusterer) =>
        _settings.PredictedColumn == TrainersColumn
            ? clusterer
            : clusterer.Append(
                new MLContext()
                    .Transforms.CopyColumns(_settings.PredictedColumn, TrainersColumn)
                    .Fit(clusterer.Transform(NoRows))
            );

    /// <summary>Whether the model's clusters are those of the search, but for their numbers.</summary>
    private static bool Agree(FeatureRows rows, CodedColumn ofModel, int[] ofSearch)
    {
        CodedColumn given = ofModel with { Codes = [.. ofModel.Codes.Where((_, row) => rows.IsUsed[row])] };
        var rules = new CountingRules(new() { NumberOfThreads = 1 });
        SparseCounts table = new CodedRows(CodedColumn.Of(ofSearch), given, [.. rows.Points.Weights], rules)
            .ToTable()
            .Counts;
        long kept = Enumerable.Range(0, table.RowCount).Sum(row => table.Counts[table.LargestCellOf(row)]);
        return table.ColumnCount >= table.RowCount && kept >= (1 - MaxShareMoved) * rows.Points.TotalWeight;
    }
}
