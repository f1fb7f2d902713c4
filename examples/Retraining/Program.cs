using Microsoft.ML;
using MLNet.ClusterAgreement;

var ml = new MLContext(seed: 1);

// Last month there were three groups of shops. Train a first model, give it its ids, and save it.
IDataView october = MadeUpShops(seed: 1, (0, 0, 150), (10, 0, 120), (0, 10, 90));
ITransformer first = Train(october, k: 3);
ml.Model.Save(ml.Clustering.EvaluateChanges(october, first, first).Model, october.Schema, "shops.zip");

// This month there is a fourth group. Train again, and compare the two models on this month's rows.
IDataView november = MadeUpShops(seed: 2, (0, 10, 90), (16, 6, 40), (10, 0, 120), (0, 0, 150));
ITransformer previous = ml.Model.Load("shops.zip", out _);
ClusterChanges changes = ml.Clustering.EvaluateChanges(november, previous, Train(november, k: 4));
Console.WriteLine(changes);
File.WriteAllText("changes-report.html", changes.ToHtml());

// Save changes.Model, and not the model that you trained. It has the column ClusterId.
ml.Model.Save(changes.Model, november.Schema, "shops.zip");
var engine = ml.Model.CreatePredictionEngine<Shop, Segment>(ml.Model.Load("shops.zip", out _));
Console.WriteLine($"A shop at (16, 6) is in cluster {engine.Predict(new Shop(16, 6)).ClusterId}.");

ITransformer Train(IDataView shops, int k) =>
    ml
        .Transforms.Concatenate("Features", "East", "North")
        .Append(ml.Clustering.Trainers.KMeansSearch(numberOfClusters: k))
        .Fit(shops);

// These shops are made up, and lie around the given towns.
IDataView MadeUpShops(int seed, params (float East, float North, int Shops)[] towns)
{
    var random = new Random(seed);
    float Near(float place) => place + (4 * (random.NextSingle() - random.NextSingle()));
    var places = towns.SelectMany(town => Enumerable.Repeat(town, town.Shops));
    return ml.Data.LoadFromEnumerable(places.Select(town => new Shop(Near(town.East), Near(town.North))).ToList());
}

sealed record Shop(float East, float North);

sealed class Segment
{
    public uint ClusterId { get; set; }
}
