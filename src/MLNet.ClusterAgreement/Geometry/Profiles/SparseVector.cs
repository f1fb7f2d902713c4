using System.Collections;

namespace MLNet.ClusterAgreement;

/// <summary>
/// A list of numbers whose zeros take no memory. The centre of documents can have millions of dimensions.
/// </summary>
internal sealed class SparseVector : IReadOnlyList<double>
{
    private readonly int[] _indices;
    private readonly double[] _values;

    internal SparseVector(double[] dense, Func<double, double> convert)
    {
        Count = dense.Length;
        _indices = [.. Enumerable.Range(0, Count).Where(index => dense[index] != 0)];
        _values = Array.ConvertAll(_indices, index => convert(dense[index]));
    }

    public int Count { get; }

    public double this[int index]
    {
        get
        {
            ArgumentOutOfRangeException.ThrowIfNegative(index);
            ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(index, Count);
            int place = Array.BinarySearch(_indices, index);
            return place < 0 ? 0 : _values[place];
        }
    }

    public IEnumerator<double> GetEnumerator() =>
        Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
