using System.Runtime.ExceptionServices;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace MLNet.ClusterAgreement;

/// <summary>Runs ML.NET's own trainer once for each seed and keeps the tightest model. It serves features that the search can't hold.</summary>
internal static class TrainerRestarts
{
    internal static ITransformer Fit(
        IDataView cached,
        string featureColumnName,
        int k,
        int[] seeds,
        Parallelism parallelism
    )
    {
        var runs = new (ITransformer? Model, double Distance, Exception? Fault)[seeds.Length];
        parallelism.For(runs.Length, () => run =>
            {
                try
                {
                    // With a context of its own and one thread, a run depends on its seed alone.
                    var options = new KMeansTrainer.Options
                    {
                        NumberOfClusters = k,
                        FeatureColumnName = featureColumnName,
                        NumberOfThreads = 1,
                    };
                    var model = new MLContext(seeds[run]).Clustering.Trainers.KMeans(options).Fit(cached);
                    runs[run] = (model, AverageDistance(model.Transform(cached)), null);
                }
                catch (Exception fault)
                {
                    runs[run].Fault = fault;
                }
            });
        ITransformer? best = runs.Where(run => run.Model is not null)
            .OrderBy(run => run.Distance)
            .FirstOrDefault()
            .Model;
        if (best is null)
        {
            ExceptionDispatchInfo.Throw(runs[0].Fault!);
        }

        return best;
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
                for (VBuffer<float> distances = default; cursor.MoveNext(); )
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
