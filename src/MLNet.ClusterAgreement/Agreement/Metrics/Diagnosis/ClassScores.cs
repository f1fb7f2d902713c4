using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// What became of one reference cluster, judged by the predicted cluster that holds the most of it. Immutable.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class ClassScores
{
    private readonly MatchingTable _table;
    private readonly ClassMatch _match;

    internal ClassScores(MatchingTable table, ClassMatch match, double cost) =>
        (_table, _match, Cost) = (table, match, cost);

    /// <summary>The class.</summary>
    public string Label => _table.Reference[_match.Row];

    /// <summary>Its number of objects.</summary>
    public long Size => _match.ClassSize;

    /// <summary>The cluster that holds the most of it. Of equal ones, the smallest.</summary>
    public string ClusterLabel => _table.Predicted[_match.Column];

    /// <summary>The share of the class that is in that cluster. It falls when the class is split.</summary>
    public double Recall => (double)_match.Shared / _match.ClassSize;

    /// <summary>
    /// The share of that cluster that is of this class. It falls when the class is merged with others.
    /// </summary>
    public double Precision => (double)_match.Shared / _match.ClusterSize;

    /// <summary>The harmonic mean of <see cref="Recall"/> and <see cref="Precision"/>.</summary>
    public double F1 => _match.F1;

    /// <summary>
    /// Its part of the distance of the adjusted Rand index from 1: its split pairs, and half of its pairs with other
    /// classes that were joined.
    /// </summary>
    public double Cost { get; }

    /// <summary>Whether it has a cluster of its own, and if not, why.</summary>
    public ClassStatus Status => _match.Status;

    internal int Row => _match.Row;

    /// <summary>
    /// The class and what became of it, such as "imU (35) is merged with im". Its wording may change.
    /// </summary>
    public override string ToString() =>
        $"{ClassName(Label)} ({Number(Size)}) "
        + Status switch
        {
            ClassStatus.Split =>
                $"is split over {Quantity(_table.Counts.RowStarts[_match.Row + 1] - _table.Counts.RowStarts[_match.Row], "cluster")}",
            ClassStatus.Merged => $"is merged with {ClassName(LargestOtherClass())}",
            _ => $"matches cluster {Shorten(ClusterLabel)} with an F1 of {Score(F1, 2)}",
        };

    private string LargestOtherClass()
    {
        SparseCounts byCluster = _table.Counts.Transposed;
        int start = byCluster.RowStarts[_match.Column];
        int largest = Enumerable
            .Range(start, byCluster.RowStarts[_match.Column + 1] - start)
            .Where(cell => byCluster.Columns[cell] != _match.Row)
            .MaxBy(cell => byCluster.Counts[cell]);
        return _table.Reference[byCluster.Columns[largest]];
    }
}
