using Microsoft.ML;
using Microsoft.ML.Data;
using MLNet.ClusterAgreement;

var ml = new MLContext(seed: 1);
TextLoader.Column[] columns = [new("Features", DataKind.Single, 1, 16), new("Label", DataKind.String, 17)];
IDataView animals = ml.Data.LoadFromTextFile(args.FirstOrDefault("zoo.csv"), columns, ',', hasHeader: true);

// Train KMeans with 2 to 12 clusters, and keep the model that agrees best with the labels.
var options = new AgreementSweepOptions { Featurizer = ml.Transforms.NormalizeMinMax("Features") };
ITransformer model = ml.Clustering.SweepKMeans(animals, Enumerable.Range(2, 11), options).GetBestModel();

ClusterAgreementMetrics metrics = ml.Clustering.EvaluateAgreement(model.Transform(animals));
Console.WriteLine(metrics.Explain());
