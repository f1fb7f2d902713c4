using Microsoft.ML;
using MLNet.ClusterAgreement;

var ml = new MLContext(seed: 1);
IDataView customers = ml.Data.LoadFromEnumerable(MadeUpCustomers(seed: 1));
string[] columns = ["DaysSinceOrder", "Orders", "Spending"];

// 1. Scale. The logarithm tames the few very large values, and normalizing gives each column the same weight.
var scaling = ml
    .Transforms.Expression("LogDays", "x => log(1 + x)", "DaysSinceOrder")
    .Append(ml.Transforms.Expression("LogOrders", "x => log(1 + x)", "Orders"))
    .Append(ml.Transforms.Expression("LogSpending", "x => log(1 + x)", "Spending"))
    .Append(ml.Transforms.Concatenate("Features", "LogDays", "LogOrders", "LogSpending"))
    .Append(ml.Transforms.NormalizeMeanVariance("Features", fixZero: false));

// 2. Choose the number of clusters, k.
var options = new GeometrySweepOptions { Featurizer = scaling };
GeometrySweep sweep = ml.Clustering.SweepKMeansGeometry(customers, Enumerable.Range(2, 6), options);
GeometryCandidate chosen = sweep.Elbow ?? sweep.Best;
Console.WriteLine(sweep);

// 3. Say what each cluster is, in the data's own units.
ClusterProfiles profiles = ml.Clustering.DescribeClusters(chosen.Model.Transform(customers), columns);
Console.WriteLine(profiles);
File.WriteAllText("segments.html", profiles.ToHtml("Made-up customers"));

// 4. A month later, train again, and keep the numbers of the clusters.
IDataView later = ml.Data.LoadFromEnumerable(MadeUpCustomers(seed: 2));
ITransformer retrained = ml.Clustering.SweepKMeansGeometry(later, [chosen.NumberOfClusters], options).Best.Model;
Console.WriteLine(ml.Clustering.EvaluateChanges(later, chosen.Model, retrained));
Console.WriteLine("Wrote segments.html");

// These customers are made up: four kinds, each scattered around its typical values.
static List<Customer> MadeUpCustomers(int seed)
{
    var random = new Random(seed);
    float Near(double typical) => (float)Math.Round(typical * Math.Exp(random.NextDouble() - random.NextDouble()));
    IEnumerable<Customer> Kind(int count, int days, int orders, int spending) =>
        Enumerable.Range(0, count).Select(_ => new Customer(Near(days), Near(orders), Near(spending)));
    return [.. Kind(700, 200, 2, 80), .. Kind(500, 10, 2, 90), .. Kind(300, 8, 20, 3000), .. Kind(200, 180, 12, 1500)];
}

sealed record Customer(float DaysSinceOrder, float Orders, float Spending);
