using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>A row with a column of every <see cref="FeatureKind"/>. A stored model was made from these rows.</summary>
internal sealed record EveryKind(
    int OrderId,
    float Height,
    double Spending,
    bool IsMember,
    string Answer,
    string Region,
    DateTime Joined,
    string Comment,
    [property: VectorType(2)] float[] Place,
    [property: VectorType(32)] float[] Embedding,
    string Label
)
{
    private static readonly string[][] Topics =
    [
        ["tent", "stove", "boots", "compass", "rope", "lamp"],
        ["flour", "sugar", "butter", "oven", "yeast", "salt"],
        ["piano", "violin", "drum", "flute", "chord", "song"],
    ];

    internal static IDataView View(int rows, int seed)
    {
        var random = new Random(seed);
        EveryKind Draw(int row)
        {
            int kind = row % Topics.Length;
            float Near(float centre) => centre + random.NextSingle() - 0.5f;
            return new EveryKind(
                1000 + row,
                row % 17 == 0 ? float.NaN : Near(3 * kind),
                Math.Exp(Near(3 * kind)),
                kind == 0,
                kind == 1 ? "yes" : "no",
                $"region{kind}",
                new DateTime(2020 + kind, 1, 1).AddDays(random.Next(100)),
                string.Join(' ', random.GetItems(Topics[kind], 5)),
                [Near(kind), Near(-kind)],
                [.. Enumerable.Range(0, 32).Select(slot => Near(slot % Topics.Length == kind ? 0.4f : -0.2f))],
                $"kind{kind}"
            );
        }

        return new MLContext().Data.LoadFromEnumerable([.. Enumerable.Range(0, rows).Select(Draw)]);
    }
}
