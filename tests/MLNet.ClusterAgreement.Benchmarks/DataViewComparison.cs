using Microsoft.ML;
using static MLNet.ClusterAgreement.Benchmarks.Measure;

namespace MLNet.ClusterAgreement.Benchmarks;

/// <summary>
/// Scored KMeans rows to AdjustedRand, against ML.NET's evaluator and against cursors that only read the two columns.
/// </summary>
internal static class DataViewComparison
{
    private const int Rows = 2_000_000;

    internal static void Run()
    {
        var ml = new MLContext(seed: 1);
        IDataView points = Workloads.Points(ml, Rows, 20);
        IDataView live = Workloads.KMeans(ml, points, 20).Transform(points);
        IDataView cached = ml.Data.Cache(live, "Label", "Name", "PredictedLabel", "Score");
        IDataView tenth = ml.Data.Cache(ml.Data.TakeRows(cached, Rows / 10), "Label", "PredictedLabel");
        Agree(
            ml.Clustering.EvaluateAgreement(cached).Homogeneity,
            ml.Clustering.Evaluate(cached, "Label").NormalizedMutualInformation
        );
        Action Ours(IDataView data, string label = "Label") =>
            () => _ = ml.Clustering.EvaluateAgreement(data, label).AdjustedRand;

        double[] times = Medians(
            11,
            () => ml.Clustering.Evaluate(cached, "Label"),
            Ours(cached),
            Ours(cached, "Name"),
            () => OnlyRead(cached),
            Ours(tenth)
        );
        Console.WriteLine(
            $"cached keys: {times[1]:F2} ms, ML.NET {times[0]:F0} ms, {AtLeast(times[0] / times[1], 50)}; allocated {AtMost(AllocatedMegabytes(Ours(cached)), 1, " MB")}; bare cursors {times[3]:F2} ms"
        );
        Console.WriteLine(
            $"cached text: {times[2]:F2} ms, against ML.NET on keys {AtLeast(times[0] / times[2], 15)}; allocated {AtMost(AllocatedMegabytes(Ours(cached, "Name")), 1, " MB")}"
        );
        Console.WriteLine(
            $"cached keys, ten times the rows: {times[4]:F2} ms to {times[1]:F2} ms, {AtMost(times[1] / times[4], 12)}"
        );

        times = Medians(15, Ours(live), () => OnlyRead(live));
        Console.WriteLine(
            $"scored on the fly: {times[0]:F1} ms, bare cursors {times[1]:F1} ms, {AtMost(times[0] / times[1], 1.2)}"
        );
    }

    private static void OnlyRead(IDataView data)
    {
        DataViewSchema.Column label = data.Schema["Label"],
            predicted = data.Schema["PredictedLabel"];
        Task.WaitAll([
            .. data.GetRowCursorSet([label, predicted], Environment.ProcessorCount)
                .Select(cursor =>
                    Task.Factory.StartNew(
                        () =>
                        {
                            using (cursor)
                            {
                                ValueGetter<uint> first = cursor.GetGetter<uint>(label),
                                    second = cursor.GetGetter<uint>(predicted);
                                for (uint key = 0; cursor.MoveNext(); )
                                {
                                    first(ref key);
                                    second(ref key);
                                }
                            }
                        },
                        TaskCreationOptions.LongRunning
                    )
                ),
        ]);
    }
}
