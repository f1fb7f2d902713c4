// Run by try-packages as a trimmed app. Every kind of label must give the adjusted Rand index of the first, 6/11.
using MLNet.ClusterAgreement;

int[] clusters = [0, 0, 1, 1, 1];
Guid[] ids = [Guid.NewGuid(), Guid.NewGuid(), Guid.NewGuid()];

Check("cat", "dog", "fox");
Check("cat".AsMemory(), "dog".AsMemory(), "fox".AsMemory());
Check('c', 'd', 'f');
Check(1, 2, 2_000_000_000);
Check<byte>(1, 2, 3);
Check(1L, 1L << 40, long.MinValue);
Check(0.5f, 1, 2);
Check(0.5m, 1, 2);
Check<Int128>(1, 2, Int128.MaxValue);
Check<int?>(1, 2, null);
Check<double?>(1, 2, null);
Check<bool?>(true, false, null);
Check(Animal.Cat, Animal.Dog, Animal.Fox);
Check<Animal?>(Animal.Cat, Animal.Dog, null);
Check(ids[0], ids[1], ids[2]);
Check<Guid?>(ids[0], ids[1], null);
Check<object>("cat", 2, Animal.Fox);

// The newest C# must find one overload for an array beside a collection expression.
new MatchingTableBuilder().AddRange(clusters, [1, 1, 2, 2, 3]);
_ = MatchingTable.FromLabels([1, 1, 2, 2, 3], clusters);

void Check<T>(T first, T second, T third)
{
    T[] labels = [first, first, second, second, third];
    var metrics = new ClusterAgreementMetrics(
        MatchingTable.FromLabels(labels, clusters, new() { MissingLabels = MissingLabelPolicy.Group })
    );
    double stored = ClusterAgreementMetrics.FromJson(metrics.ToJson(AgreementIndex.All)).AdjustedRand;
    string[] reports = [metrics.GetFormattedReport(AgreementIndex.All), metrics.ToHtml()];
    if (Math.Abs(stored - (6.0 / 11)) > 1e-12 || !reports.All(report => report.Contains("0.545")))
    {
        throw new InvalidOperationException($"Labels of type {typeof(T)} give {stored}.");
    }

    Console.WriteLine($"{typeof(T).Name}: {string.Join(", ", metrics.Table.ReferenceLabels)}");
}

enum Animal : short
{
    Cat,
    Dog,
    Fox,
}
