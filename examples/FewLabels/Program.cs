using Microsoft.ML;
using Microsoft.ML.Data;
using MLNet.ClusterAgreement;

// 20,000 made-up customers of four kinds. The models never see the kind.
var random = new Random(1);
string[] kinds =
[
    .. Enumerable
        .Range(0, 20_000)
        .Select(_ =>
            random.Next(20) switch
            {
                < 11 => "regular",
                < 16 => "occasional",
                < 19 => "bulk",
                _ => "premium",
            }
        ),
];
var ml = new MLContext(seed: 1);
IDataView customers = ml.Data.LoadFromEnumerable(kinds.Select(MakeUp).ToList());

ITransformer model = Train(numberOfClusters: 3);

// Pick 200 rows, and save them. Keep the column SamplingWeight.
IDataView picked = ml.Clustering.PickRowsToLabel(model.Transform(customers), 200);
picked = ml.Transforms.SelectColumns("Id", "Orders", "Spending", "SamplingWeight").Fit(picked).Transform(picked);
using (FileStream file = File.Create("to-label.csv"))
{
    ml.Data.SaveAsText(picked, file, separatorChar: ',', schema: false);
}

// Someone adds a column of labels in a spreadsheet. Here the program does.
string[] lines = File.ReadAllLines("to-label.csv");
string KindOf(string line) => kinds[int.Parse(line.Split(',')[0], provider: null)];
File.WriteAllLines("labelled.csv", [$"{lines[0]},Label", .. lines.Skip(1).Select(line => $"{line},{KindOf(line)}")]);

// Load them, score them anew, and estimate the score of all rows.
TextLoader.Column[] columns =
[
    new("Orders", DataKind.Single, 1),
    new("Spending", DataKind.Single, 2),
    new("SamplingWeight", DataKind.Double, 3),
    new("Label", DataKind.String, 4),
];
IDataView labelled = ml.Data.LoadFromTextFile("labelled.csv", columns, ',', hasHeader: true);
AgreementEstimate estimate = ml.Clustering.EstimateAgreement(model.Transform(customers), model.Transform(labelled));
Console.WriteLine(estimate);
File.WriteAllText("estimate-report.html", estimate.ToHtml());

// Next month's model is judged by the same labels.
ITransformer next = Train(numberOfClusters: 4);
AgreementEstimate ofNext = ml.Clustering.EstimateAgreement(next.Transform(customers), next.Transform(labelled));
Console.WriteLine($"The lead of the next model: {ofNext.GetLeadOver(estimate)}");

ITransformer Train(int numberOfClusters) =>
    ml
        .Transforms.Concatenate("Features", "Orders", "Spending")
        .Append(ml.Clustering.Trainers.KMeansSearch(numberOfClusters: numberOfClusters))
        .Fit(customers);

Customer MakeUp(string kind, int id)
{
    (int orders, int spending) = kind switch
    {
        "regular" => (30, 30),
        "occasional" => (10, 10),
        "bulk" => (10, 55),
        _ => (55, 60),
    };
    return new Customer(
        id,
        orders + random.Next(-9, 10) + random.Next(-9, 10),
        spending + random.Next(-9, 10) + random.Next(-9, 10)
    );
}

internal sealed record Customer(int Id, float Orders, float Spending);
