using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// A subsample of counted rows: each of the objects that a row stands for is kept or not, as if it had a row of
/// its own.
/// </summary>
internal sealed class ThinnedCountsView(IDataView source, CountColumn counts, double fraction, int seed)
    : DerivedView(source)
{
    private const int MaxCountToToss = 100;

    public override DataViewSchema Schema { get; } = WithNewCounts(source.Schema, counts.Column.Name);

    private protected override IEnumerable<DataViewSchema.Column> InputsOf(HashSet<int> active) =>
        [.. Source.Schema.Where(column => active.Contains(column.Index) || column.Index == counts.Column.Index)];

    private protected override Delegate GetterOf<TValue>(DataViewRow input, int column)
    {
        if (column < input.Schema.Count)
        {
            return input.GetGetter<TValue>(input.Schema[column]);
        }

        Func<long> getCount = counts.Open(input);
        ValueGetter<DataViewRowId> getId = input.GetIdGetter();
        return (ValueGetter<long>)(
            (ref long kept) =>
            {
                DataViewRowId id = default;
                getId(ref id);
                kept = Binomial(
                    getCount(),
                    Scrambler.Mix(Scrambler.Mix(id.Low ^ Scrambler.Mix((ulong)seed)) ^ id.High)
                );
            }
        );
    }

    private static DataViewSchema WithNewCounts(DataViewSchema schema, string name)
    {
        var builder = new DataViewSchema.Builder();
        builder.AddColumns(schema);
        builder.AddColumn(name, NumberDataViewType.Int64);
        return builder.ToSchema();
    }

    /// <summary>For large counts it takes the normal approximation, by the method of Box and Muller.</summary>
    private long Binomial(long count, ulong state)
    {
        double Uniform() => ((state = Scrambler.Mix(state)) + 1.0) / Math.ScaleB(1, 64);
        if (count <= MaxCountToToss)
        {
            return Enumerable.Range(0, (int)count).Count(_ => Uniform() < fraction);
        }

        double normal = Math.Sqrt(-2 * Math.Log(Uniform())) * Math.Cos(2 * Math.PI * Uniform());
        return Math.Clamp(
            (long)Math.Round((count * fraction) + (normal * Math.Sqrt(count * fraction * (1 - fraction)))),
            0,
            count
        );
    }
}
