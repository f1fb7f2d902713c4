using System.Text.Json.Serialization;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>A class that was split or a cluster that merges classes, with what that costs. Immutable.</summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class AgreementFinding
{
    private const int MaxPartsNamed = 3;

    /// <summary>
    /// Up to this share of a class or cluster, the objects outside its largest part are called strays.
    /// </summary>
    internal const double MaxStrays = 0.1;

    private readonly MatchingTable _table;
    private readonly int _position;
    private IReadOnlyList<FindingPart>? _parts;

    internal AgreementFinding(MatchingTable table, FindingKind kind, int position, double cost) =>
        (_table, Kind, _position, Cost) = (table, kind, position, cost);

    /// <summary>Whether it is a split or a merge.</summary>
    public FindingKind Kind { get; }

    /// <summary>The class that was split, or the cluster that merges classes.</summary>
    public string Label => (IsSplit ? _table.Reference : _table.Predicted)[_position];

    /// <summary>Its part of the distance between the index and a perfect score.</summary>
    public double Cost { get; }

    /// <summary>Its cells, largest first. Equal ones are in table order.</summary>
    public IReadOnlyList<FindingPart> Parts => _parts ??= [.. LargestCells(int.MaxValue).Select(PartAt)];

    /// <summary>A few words, for a chart.</summary>
    internal string Caption =>
        IsSplit ? $"class {Shorten(Label, 14)} is split" : $"cluster {Shorten(Label, 14)} is mixed";

    /// <summary>The place of its class or cluster in the table.</summary>
    internal int Position => _position;

    private bool IsSplit => Kind == FindingKind.Split;

    /// <summary>The table, turned so that the finding is a row.</summary>
    private SparseCounts Counts => IsSplit ? _table.Counts : _table.Counts.Transposed;

    private string PartNoun => IsSplit ? "cluster" : "class";

    private int PartCount => Counts.RowStarts[_position + 1] - Counts.RowStarts[_position];

    /// <summary>
    /// A sentence, such as "Cluster 5 merges im (67) and imU (33): costs 0.103". Its wording may change.
    /// </summary>
    public override string ToString() => $"{Describe()}: costs {Loss(Cost)}";

    private string Describe()
    {
        int[] cells = LargestCells(MaxPartsNamed);
        string label = Shorten(Label);
        long size = Counts.RowSizes[_position];
        long strays = size - Counts.Counts[cells[0]];
        bool areStrays = strays <= MaxStrays * size && (IsSplit || !SwallowsAClass(cells[0]));
        if (!areStrays)
        {
            string parts = Enumeration(cells.Select(Named), PartCount, PartNoun);
            return IsSplit ? $"Class {label} is split over clusters {parts}" : $"Cluster {label} merges {parts}";
        }

        string strayRows = Quantity(strays, "stray row");
        string others = Enumeration(cells.Skip(1).Select(NameOf), PartCount - 1, PartNoun);
        return IsSplit
            ? $"Class {label} ({Number(size)}) loses {strayRows} to cluster{(PartCount > 2 ? "s" : "")} {others}"
            : $"Cluster {label} holds {Named(cells[0])} and {strayRows} of {others}";
    }

    /// <summary>Whether half of some class or more is in this cluster, beside its largest part.</summary>
    private bool SwallowsAClass(int largestCell) =>
        Enumerable
            .Range(Counts.RowStarts[_position], PartCount)
            .Any(cell =>
                cell != largestCell
                && Counts.Counts[cell] >= Counts.ColumnSizes[Counts.Columns[cell]] - Counts.Counts[cell]
            );

    private int[] LargestCells(int limit)
    {
        int start = Counts.RowStarts[_position];
        long[] counts = Counts.Counts;
        return Array.ConvertAll(TopK.Lowest(PartCount, limit, part => -counts[start + part]), part => start + part);
    }

    private FindingPart PartAt(int cell) =>
        new((IsSplit ? _table.Predicted : _table.Reference)[Counts.Columns[cell]], Counts.Counts[cell]);

    private string NameOf(int cell) => IsSplit ? Shorten(PartAt(cell).Label) : ClassName(PartAt(cell).Label);

    private string Named(int cell) => $"{NameOf(cell)} ({Number(Counts.Counts[cell])})";
}
