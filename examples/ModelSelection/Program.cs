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
var scaling = ml.Transforms.NormalizeMinMax("Features");

// With labels: which k agrees best with them?
AgreementRanking sweep = ml.Clustering.SweepKMeans(animals, [2, 3, 4, 5, 6, 7, 8, 10, 12, 16], featurizer: scaling);
Console.WriteLine(sweep);

// ML.NET's own evaluator takes no text labels.
IDataView keyed = ml.Transforms.Conversion.MapValueToKey("Label").Fit(animals).Transform(animals);
Console.WriteLine(" k  AdjustedRand  ML.NET's NMI");
foreach (RankedCandidate candidate in sweep.Candidates.OrderBy(candidate => candidate.NumberOfClusters))
{
    double nmi = ml
        .Clustering.Evaluate(candidate.Model!.Transform(keyed), labelColumnName: "Label")
        .NormalizedMutualInformation;
    Console.WriteLine($"{candidate.NumberOfClusters, 2}  {candidate.Value, 12:F4}  {nmi, 12:F4}");
}

// Without labels: which k gives the best separated clusters?
GeometrySweep geometry = ml.Clustering.SweepKMeansGeometry(
    animals,
    Enumerable.Range(2, 11),
    new GeometrySweepOptions { Featurizer = scaling }
);
Console.WriteLine();
Console.WriteLine(geometry);

// Or which k gives the same clusters on other samples of the rows?
StabilitySweep stability = ml.Clustering.SweepKMeansStability(animals, Enumerable.Range(2, 7), featurizer: scaling);
Console.WriteLine(stability);

// Any loop over estimators can be ranked, as AutoML's trials are.
var trials = new AgreementTrials(animals);
foreach (int k in new[] { 4, 4, 7, 7, 500 })
{
    trials.Run(scaling.Append(ml.Clustering.Trainers.KMeans(numberOfClusters: k)), $"KMeans with k = {k}");
}

Console.WriteLine(trials.GetRanking());

File.WriteAllText("sweep-report.html", sweep.ToHtml("Choosing k for the Zoo data"));
File.WriteAllText("geometry-report.html", geometry.ToHtml("Choosing k without labels"));
Console.WriteLine("Wrote sweep-report.html and geometry-report.html");
