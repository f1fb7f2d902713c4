using Microsoft.ML;
using MLNet.ClusterAgreement;

var ml = new MLContext(seed: 1);
IDataView tickets = ml.Data.LoadFromEnumerable(MadeUpTickets());

FoundClusters found = ml.Clustering.FindClusters(tickets);
Console.WriteLine(found);
Console.WriteLine(found.Sweep);

// These support tickets are made up: common words, mixed with the words of one of three topics.
static List<Ticket> MadeUpTickets()
{
    string[] common = ["please", "help", "today", "my", "again", "thanks", "problem", "still"];
    string[][] topics =
    [
        ["invoice", "refund", "charged", "card", "payment", "price"],
        ["password", "login", "locked", "account", "reset", "email"],
        ["parcel", "late", "courier", "address", "tracking", "damaged"],
    ];
    var random = new Random(1);
    Ticket About(string[] topic) =>
        new(string.Join(' ', [.. random.GetItems(common, 3), .. random.GetItems(topic, 4)]));
    return [.. Enumerable.Range(0, 600).Select(row => About(topics[row % 3]))];
}

sealed record Ticket(string Text);
