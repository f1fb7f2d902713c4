using Microsoft.ML;
using Microsoft.ML.Data;
using MLNet.ClusterAgreement;

var ml = new MLContext(seed: 1);
IDataView animals = ml.Data.LoadFromTextFile(
    Path.Combine(AppContext.BaseDirectory, "zoo.csv"),
    [new("Features", DataKind.Single, 1, 16), new("Label", DataKind.String, 17)],
    separatorChar: ',',
    hasHeader: true
);

// One run of KMeans can be lucky or poor. A sweep finds the tightest clusters for each k, and ranks them by the labels.
ITransformer model = ml
    .Clustering.SweepKMeans(animals, Enumerable.Range(2, 11), featurizer: ml.Transforms.NormalizeMinMax("Features"))
    .Best.Model!;
IDataView scored = model.Transform(animals);

ClusterAgreementMetrics metrics = ml.Clustering.EvaluateAgreement(scored);
Console.WriteLine(metrics.GetFormattedReport());

File.WriteAllText("zoo-report.html", metrics.ToHtml("KMeans on the Zoo data"));
ml.Model.Save(model.Append(ml.Transforms.NameClusters().Fit(scored)), animals.Schema, "zoo-model.zip");
Console.WriteLine("Wrote zoo-report.html, and zoo-model.zip, which predicts the names of classes");
