using System.Runtime.ExceptionServices;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace MLNet.ClusterAgreement;

/// <summary>Trains KMeans on one data set for any k. Of several restarts it keeps the tightest, and it never sees the labels.</summary>
internal sealed class KMeansFitter
{
    private readonly ITransformer? _featurizer;
    private readonly IDataView _features;
    private readonly string _featureColumnName;
    private readonly int[] _seeds;

    internal KMeansFitter(IDataView data, IEstimator<ITransformer>? featurizer, string featureColumnName, int numberOfRestarts, int seed)
    {
        _featurizer = featurizer?.Fit(data);
        _features = new MLContext(seed).Data.Cache(Featurize(data));
        _featureColumnName = featureColumnName;
        _seeds = Seeds.From(seed, numberOfRestarts);
        SchemaColumns.Find(
            _features.Schema, featureColumnName, column => column.Type is VectorDataViewType { IsKnownSize: true } vector && vector.ItemType == NumberDataViewType.Single,
            "the features must be a vector of Single with a known size, which a featurizer such as Concatenate makes");
    }

    internal IDataView Featurize(IDataView data) => _featurizer?.Transform(data) ?? data;

    internal ITransformer Fit(int k, CancellationToken cancellationToken)
    {
        var runs = new (ITransformer? Model, double Distance, Exception? Fault)[_seeds.Length];
        Parallel.For(0, runs.Length, new ParallelOptions { CancellationToken = cancellationToken, MaxDegreeOfParallelism = Environment.ProcessorCount }, run =>
        {
            try
            {
                // With a context of its own and one thread, a run depends on its seed alone.
                var options = new KMeansTrainer.Options { NumberOfClusters = k, FeatureColumnName = _featureColumnName, NumberOfThreads = 1 };
                var model = new MLContext(_seeds[run]).Clustering.Trainers.KMeans(options).Fit(_features);
                runs[run] = (model, AverageDistance(model.Transform(_features)), null);
            }
            catch (Exception fault)
            {
                runs[run].Fault = fault;
            }
        });
        ITransformer? best = runs.Where(run => run.Model is not null).OrderBy(run => run.Distance).FirstOrDefault().Model;
        if (best is null)
        {
            ExceptionDispatchInfo.Throw(runs[0].Fault!);
        }

        return _featurizer is null ? best : _featurizer.Append(best);
    }

    // As ML.NET's AverageDistance: the score of a cluster is the squared distance to its centre.
    private static double AverageDistance(IDataView scored)
    {
        DataViewSchema.Column score = scored.Schema["Score"];
        (double sum, long rows) = (0, 0);

        // A set of one cursor scores on this thread, where a plain cursor would start threads of its own.
        foreach (DataViewRowCursor cursor in scored.GetRowCursorSet([score], 1))
        {
            using (cursor)
            {
                ValueGetter<VBuffer<float>> getter = cursor.GetGetter<VBuffer<float>>(score);
                for (VBuffer<float> distances = default; cursor.MoveNext();)
                {
                    getter(ref distances);
                    float nearest = float.PositiveInfinity;
                    foreach (float distance in distances.GetValues())
                    {
                        nearest = Math.Min(nearest, distance);
                    }

                    (sum, rows) = float.IsFinite(nearest) ? (sum + nearest, rows + 1) : (sum, rows);
                }
            }
        }

        return rows == 0 ? double.PositiveInfinity : sum / rows;
    }
}
