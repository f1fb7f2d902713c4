using Microsoft.ML;
using Microsoft.ML.Data;
using MLNet.ClusterAgreement;

var ml = new MLContext(seed: 1);
TextLoader.Column[] columns = [new("Features", DataKind.Single, 1, 16), new("Label", DataKind.String, 17)];
IDataView animals = ml.Data.LoadFromTextFile(args.FirstOrDefault("zoo.csv"), columns, ',', hasHeader: true);
var scaling = ml.Transforms.NormalizeMinMax("Features");

// Which k agrees best with the labels?
var options = new AgreementSweepOptions { Featurizer = scaling };
AgreementRanking sweep = ml.Clustering.SweepKMeans(animals, [2, 3, 4, 5, 6, 7, 8, 12, 16], options);
Console.WriteLine(sweep);
File.WriteAllText("sweep-report.html", sweep.ToHtml("Choosing k for the Zoo data"));

// Which classes would gain or lose if we took 7 clusters instead?
RankedCandidate seven = sweep.Candidates.Single(candidate => candidate.NumberOfClusters == 7);
foreach (ClassGain gain in seven.Metrics.GetGainsOver(sweep.Best.Metrics).Take(3))
{
    Console.WriteLine(gain);
}

// Rank any estimators that you try in a loop. The last one here fails, and the others go on.
var trials = new AgreementTrials(animals);
foreach (int k in new[] { 4, 4, 7, 7, 500 })
{
    var parameters = new Dictionary<string, object> { ["k"] = k };
    trials.Run(parameters, scaling.Append(ml.Clustering.Trainers.KMeans(numberOfClusters: k)));
}

Console.WriteLine(trials);
Console.WriteLine(trials.GetRanking());
Console.WriteLine(string.Join(Environment.NewLine, trials.GetGroups()));
