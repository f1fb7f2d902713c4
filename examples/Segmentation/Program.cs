using Microsoft.ML;
using MLNet.ClusterAgreement;

var ml = new MLContext(seed: 1);
IDataView customers = ml.Data.LoadFromEnumerable(MadeUpCustomers(seed: 1));

// One call prepares the columns, chooses the number of clusters, and describes them.
FoundClusters found = ml.Clustering.FindClusters(customers);
Console.WriteLine(found);
File.WriteAllText("segments.html", found.ToHtml("Made-up customers"));

// The same in three steps, for more control.
string[] columns = ["DaysSinceOrder", "Orders", "Spending"];
FeaturePlan plan = ml.Transforms.PlanFeatures(customers, columns);
var options = new GeometrySweepOptions { Featurizer = plan };
GeometrySweep sweep = ml.Clustering.SweepKMeansGeometry(customers, Enumerable.Range(2, 6), options);
Console.WriteLine(sweep);
ClusterProfiles profiles = ml.Clustering.DescribeClusters(sweep.Advised.Model.Transform(customers), columns);
File.WriteAllText("segments.csv", profiles.ToCsv());

// A month later, train again, and keep the numbers of the clusters.
IDataView later = ml.Data.LoadFromEnumerable(MadeUpCustomers(seed: 2));
var pipeline = found.Plan.Append(ml.Clustering.Trainers.KMeansSearch(numberOfClusters: found.NumberOfClusters));
Console.WriteLine(ml.Clustering.EvaluateChanges(later, found.Model, pipeline.Fit(later)));
Console.WriteLine("Wrote segments.html and segments.csv");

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
