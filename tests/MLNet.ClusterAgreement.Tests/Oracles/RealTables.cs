using System.Globalization;
using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

internal sealed record HalfResult(double KeptAside, double Corrected, double Classifier, double WithoutLabels);

/// <summary>Tables with a header, loaded as a user would. The benchmarks use them too.</summary>
internal static class RealTables
{
    internal static IDataView Load(string path, char separator = '\t')
    {
        string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(separator))];
        bool HoldsNumbers(int column) =>
            lines
                .Skip(1)
                .All(cells =>
                    cells[column] == "" || double.TryParse(cells[column], CultureInfo.InvariantCulture, out _)
                );
        TextLoader.Column[] columns =
        [
            .. lines[0]
                .Select(
                    (name, column) =>
                        new TextLoader.Column(
                            name,
                            name != "Label" && HoldsNumbers(column) ? DataKind.Single : DataKind.String,
                            column
                        )
                ),
        ];
        var ml = new MLContext(0);
        return ml.Data.Cache(
            ml.Data.LoadFromTextFile(
                path,
                new TextLoader.Options
                {
                    Columns = columns,
                    HasHeader = true,
                    Separators = [separator],
                    MissingRealsAsNaNs = true,
                }
            )
        );
    }

    /// <summary>The tables of a folder of shared data that have over 900 rows, with their models.</summary>
    internal static IEnumerable<Labelling> Large(Func<string, string> pathOf)
    {
        foreach (string name in (string[])["german", "vowel", "yeast", "banking-a"])
        {
            yield return Labelling.OfTable(name, Load(pathOf($"labelled/{name}.tsv")));
        }

        var ml = new MLContext(0);
        yield return Labelling.OfTable(
            "a1",
            ml.Data.LoadFromTextFile(
                pathOf("a1.csv"),
                [new("Place", DataKind.Single, 0, 1), new("Label", DataKind.String, 2)],
                ',',
                hasHeader: true
            )
        );
        yield return Labelling.OfTable("banking-embeddings", Embeddings(pathOf("banking-embeddings.tsv")));
    }

    internal static IDataView Embeddings(string path)
    {
        var ml = new MLContext(0);
        return ml.Data.Cache(
            ml.Data.LoadFromTextFile(
                path,
                [new("Label", DataKind.String, 0), new("Embedding", DataKind.Single, 1, 384)]
            )
        );
    }

    /// <summary>How well FindClusters finds these topics among their rows, without labels.</summary>
    internal static double ScoreOnTopics(IDataView data, IEnumerable<string> topics)
    {
        var ml = new MLContext(0);
        HashSet<string> kept = [.. topics];
        IDataView rows = ml.Data.FilterByCustomPredicate<Topic>(data, row => !kept.Contains(row.Label));
        FoundClusters found = ml.Clustering.FindClusters(rows, new() { LabelColumnName = null });
        return ml.Clustering.EvaluateAgreement(found.Model.Transform(rows)).AdjustedRand;
    }

    internal static HalfResult SearchOnHalf(IDataView data, int seed)
    {
        var ml = new MLContext(0);
        DataOperationsCatalog.TrainTestData halves = ml.Data.TrainTestSplit(data, 0.5, seed: seed);
        double ScoreOf(FoundClusters found) =>
            ml.Clustering.EvaluateAgreement(found.Model.Transform(halves.TestSet)).AdjustedRand;
        FoundClusters guided = ml.Clustering.FindClusters(halves.TrainSet);
        FoundClusters blind = ml.Clustering.FindClusters(halves.TrainSet, new() { LabelColumnName = null });
        return new HalfResult(ScoreOf(guided), guided.Ranking!.CorrectedValue, guided.ClassifierValue, ScoreOf(blind));
    }

    private sealed class Topic
    {
        public string Label { get; set; } = "";
    }
}
