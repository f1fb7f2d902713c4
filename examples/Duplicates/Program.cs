using Microsoft.ML;
using MLNet.ClusterAgreement;

var random = new Random(1);
var ml = new MLContext(seed: 1);

// Train a classifier on pairs of records for which it is known whether they are one person.
Entry[] known = MakeUp(people: 500);
var classifier = ml
    .Transforms.Concatenate("Features", "SameName", "SameStreet")
    .Append(ml.BinaryClassification.Trainers.LbfgsLogisticRegression("IsMatch"))
    .Fit(ml.Data.LoadFromEnumerable(PairsOf(known)));

// Score the likely pairs of the records to clean.
Entry[] records = MakeUp(people: 3000);
IDataView links = classifier.Transform(ml.Data.LoadFromEnumerable(PairsOf(records)));

// Pick 100 records at random, and label every record of their people. The others have no label.
HashSet<int> labelled = [.. random.GetItems(records, 100).Select(record => record.Person)];
IDataView rows = ml.Data.LoadFromEnumerable(
    records.Select(record => new Row(record.Id, labelled.Contains(record.Person) ? $"{record.Person}" : ""))
);

var options = new ThresholdSweepOptions { ScoreColumnName = "Probability", Sampling = LabelSampling.WholeClasses };
ThresholdSweep sweep = ml.Clustering.SweepThresholds(rows, links, options);
Console.WriteLine(sweep);
File.WriteAllText("threshold-report.html", sweep.ToHtml());

// Take the clusters of the best cut whose precision is surely 0.9, if there is one.
int[] clusters = sweep.GetClusters(sweep.GetBestAtPrecision(0.9) ?? sweep.Best);
Console.WriteLine($"{records.Length} records are of {clusters.Max()} people.");

// Each person has up to five records, with typing errors.
Entry[] MakeUp(int people)
{
    const string Letters = "abcd";
    string Word() => new(random.GetItems<char>(Letters, 12));
    string Typed(string word) =>
        string.Concat(word.Select(letter => random.Next(5) == 0 ? Letters[random.Next(4)] : letter));

    List<Entry> made = [];
    for (int person = 0; person < people; person++)
    {
        (string name, string street, int town) = (Word(), Word(), random.Next(people / 20));
        for (int copies = random.Next(1, 6); copies > 0; copies--)
        {
            made.Add(new Entry(made.Count, person, Typed(name), Typed(street), town));
        }
    }

    return [.. made];
}

// Only the records of one town are compared.
static IEnumerable<Pair> PairsOf(Entry[] records) =>
    from left in records
    join right in records on left.Town equals right.Town
    where left.Id < right.Id
    select new Pair(
        left.Id,
        right.Id,
        Same(left.Name, right.Name),
        Same(left.Street, right.Street),
        left.Person == right.Person
    );

static float Same(string one, string other) => one.Zip(other).Count(letters => letters.First == letters.Second);

internal sealed record Entry(int Id, int Person, string Name, string Street, int Town);

internal sealed record Pair(int Left, int Right, float SameName, float SameStreet, bool IsMatch);

internal sealed record Row(int Id, string Label);
