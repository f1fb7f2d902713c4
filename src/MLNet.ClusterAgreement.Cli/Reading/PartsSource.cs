namespace MLNet.ClusterAgreement.Cli;

/// <summary>The rows of several files with the same columns, of which one is open at a time beside the first.</summary>
/// <param name="name">What messages call the table.</param>
/// <param name="first">The first part.</param>
/// <param name="others">The paths of the others.</param>
/// <param name="open">Opens one of them with some hints and names of columns, or gives null for an empty file.</param>
internal sealed class PartsSource(
    string name,
    RowSource first,
    string[] others,
    Func<string, ReadingHints, string[], RowSource?> open
) : RowSource(first.File)
{
    private int _partsRead;

    internal override string Name => name;

    internal override string[] Names => first.Names;

    internal override double? ShareRead => (double)_partsRead / (1 + others.Length);

    internal override TextSource? Text => first.Text;

    internal override IEnumerable<int> UsedColumns => first.UsedColumns;

    internal override bool IsPlain(int column) => first.IsPlain(column);

    internal override IEnumerable<RowBatch> Read(int[] columns) =>
        Parts().SelectMany(part => part.Read(InPart(part, columns)));

    private protected override void Close() => first.Dispose();

    private IEnumerable<RowSource> Parts()
    {
        yield return first;
        foreach (string path in others)
        {
            _partsRead++;
            using RowSource? part = open(path, HintsLikeFirst(), [.. Names.Where(column => column.Length > 0)]);
            if (part is not null)
            {
                yield return part;
            }
        }
    }

    // A small part gives too little to guess from.
    private ReadingHints HintsLikeFirst() =>
        Text?.Layout is Layout layout
            ? File.Hints with
            {
                Delimiter = layout.Dialect.Delimiter,
                HeaderLine = layout.HasHeader ? File.Hints.HeaderLine : ReadingHints.NoHeader,
            }
            : File.Hints;

    private int[] InPart(RowSource part, int[] columns)
    {
        if (part is JsonLinesSource lines && first is JsonLinesSource firstLines)
        {
            lines.TakeKeys(firstLines);
        }

        return part.Names.SequenceEqual(Names)
            ? columns
            : throw new BadInputException(
                part.Name,
                $"The columns of this part differ from those of {first.Name}. {part.Listing()} Those are {DisplayText.List(Names)}. "
                    + "Parts of one table must be alike."
            );
    }
}
