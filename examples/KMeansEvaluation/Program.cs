using Microsoft.ML;
using Microsoft.ML.Data;
using MLNet.ClusterAgreement;

var ml = new MLContext(seed: 1);
IDataView animals = ml.Data.LoadFromTextFile(
    Path.Combine(AppContext.BaseDirectory, "zoo.csv"),
    [new("Features", DataKind.Single, 1, 16), new("Label", DataKind.String, 17)],
    separatorChar: ',',
    hasHeader: true);

// With one thread, the seed gives the same clusters on every run.
IDataView scored = ml.Transforms.NormalizeMinMax("Features")
    .Append(ml.Clustering.Trainers.KMeans(new() { NumberOfClusters = 7, NumberOfThreads = 1 }))
    .Fit(animals)
    .Transform(animals);

ClusterAgreementMetrics metrics = ml.Clustering.EvaluateAgreement(scored);
Console.WriteLine(metrics.GetFormattedReport());

File.WriteAllText("zoo-report.html", metrics.ToHtml("KMeans on the Zoo data"));
Console.WriteLine("Wrote zoo-report.html");
