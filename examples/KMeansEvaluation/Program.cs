using Microsoft.ML;
using Microsoft.ML.Data;
using MLNet.ClusterAgreement;

var ml = new MLContext(seed: 1);
var layout = new TextLoader.Options
{
    Columns =
    [
        new("Features", DataKind.Single, 1, 16),
        new("Facts", DataKind.Single, 1, 16),
        new("Label", DataKind.String, 17),
    ],
    Separators = [','],
    HasHeader = true,
};
IDataView animals = ml.Data.LoadFromTextFile(args.FirstOrDefault("zoo.csv"), layout);

// Any clustering model will do. This one is the best KMeans model with 2 to 12 clusters.
var options = new AgreementSweepOptions { Featurizer = ml.Transforms.NormalizeMinMax("Features") };
ITransformer model = ml.Clustering.SweepKMeans(animals, Enumerable.Range(2, 11), options).GetBestModel();
IDataView scored = model.Transform(animals);

// Compare the column PredictedLabel with the column Label.
ClusterAgreementMetrics metrics = ml.Clustering.EvaluateAgreement(scored);
Console.WriteLine(metrics);
File.WriteAllText("zoo-report.html", metrics.ToHtml("KMeans on the Zoo data"));

// Ask any index what it loses on, and what to mend first.
Console.WriteLine(metrics.Explain(AgreementIndex.Jaccard));

// Ask why. Facts holds the same columns as Features, but is never scaled.
Console.WriteLine(ml.Clustering.DescribeMistakes(scored, ["Facts"]));

// Save a model that also names each cluster after its commonest label.
ml.Model.Save(model.Append(ml.Transforms.NameClusters().Fit(scored)), animals.Schema, "zoo-model.zip");
Console.WriteLine("Wrote zoo-report.html and zoo-model.zip");
