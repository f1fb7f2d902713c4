using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The columns that are compared, and the way from their cells to <see cref="PairedRows"/>.</summary>
internal sealed class ComparedColumns
{
    private readonly int? _count;
    private readonly bool _skipsGivenValues;
    private readonly PartWatch? _parts;

    internal ComparedColumns(Request request, OpenTables tables)
    {
        PairSource? firstPairs = AsPairs(tables.First, request, first: null);
        First = firstPairs ?? tables.First;
        Second = tables.Second == tables.First ? First : AsPairs(tables.Second, request, First) ?? tables.Second;
        FirstId = IdColumn(First, request.Id);
        SecondId = IdColumn(Second, request.PredictedId ?? request.Id);
        _count = request.Count is null ? null : First.Find(request.Count);

        ColumnLabels? Attribute(string? name) =>
            name is null ? null : new ColumnLabels(First, First.Find(name), noise: [], refusingOption: null);
        (Slices, SamplingKeys) = (Attribute(request.By), Attribute(request.SamplingKey));
        Weights = Attribute(request.SamplingWeight ?? UsualWeights(request));
        Attributes = [.. new[] { Slices, SamplingKeys, Weights }.OfType<ColumnLabels>()];

        int reference = LabelColumns(
            First,
            "--reference",
            request.Reference is null ? [] : [request.Reference],
            [.. FirstId ?? [], _count, Slices?.Column, SamplingKeys?.Column, Weights?.Column]
        )[0];
        string? refusesLabels = request.Policies.MissingLabels == MissingLabelPolicy.Throw ? "--missing-labels" : null;
        Reference = new ColumnLabels(First, reference, noise: [], refusesLabels) { IsPredicted = false };

        int[] predicted = LabelColumns(Second, "--predicted", request.Predicted, [.. SecondId ?? []]);
        string? refusesClusters =
            request.Policies.MissingPredictions == MissingLabelPolicy.Throw ? "--missing-predictions" : null;
        Predicted =
        [
            .. predicted.Select(column => new ColumnLabels(Second, column, request.Noise, refusesClusters)
            {
                IsPredicted = true,
            }),
        ];
        _skipsGivenValues =
            request.MissingValues is not null && request.Policies.MissingPredictions == MissingLabelPolicy.Skip;
        _parts = First == Second && First is PartsSource parts && Slices is null ? new PartWatch(parts) : null;
    }

    internal RowSource First { get; }

    internal RowSource Second { get; }

    /// <summary>The columns that together are the id.</summary>
    internal int[]? FirstId { get; }

    internal int[]? SecondId { get; }

    internal ColumnLabels Reference { get; }

    internal ColumnLabels[] Predicted { get; }

    internal ColumnLabels? Slices { get; }

    internal ColumnLabels? SamplingKeys { get; }

    internal ColumnLabels? Weights { get; }

    /// <summary>Those of the three that are read, in that order.</summary>
    internal ColumnLabels[] Attributes { get; }

    internal bool HasCounts => _count is not null;

    /// <summary>The columns to read from the first table.</summary>
    internal IEnumerable<int> OfFirst =>
        new[] { Reference.Column, _count }
            .OfType<int>()
            .Concat(FirstId ?? [])
            .Concat(Attributes.Select(attribute => attribute.Column));

    /// <summary>The columns to read from the second table.</summary>
    internal IEnumerable<int> OfSecond => Predicted.Select(labels => labels.Column).Concat(SecondId ?? []);

    internal PairedRows NewRows() => new(Predicted.Length, Attributes.Length, HasCounts);

    /// <summary>The objects of a single table.</summary>
    internal IEnumerable<PairedRows> InOneTable()
    {
        PairedRows rows = NewRows();
        foreach (RowBlock block in RowCursor.Blocks(First, OfFirst.Concat(OfSecond)))
        {
            ReadFirst(block, rows);
            ReadSecond(block, rows);
            _parts?.Add(rows);
            rows.IdOf = FirstId is int[] id ? row => block.IdAt(row, id) : null;
            yield return rows;
        }
    }

    /// <summary>
    /// After the last row: refuses columns that can't hold labels, and gives all warnings about the input.
    /// </summary>
    internal string[] Review(ReadingNotes notes)
    {
        string[] ofLabels =
        [
            .. Predicted.Prepend(Reference).Append(Slices).OfType<ColumnLabels>().SelectMany(column => column.Review()),
        ];
        return [.. notes.Warnings.Distinct(), .. ofLabels, .. LostOnBothSides(), .. _parts?.Warnings() ?? []];
    }

    /// <summary>
    /// A value such as 0 may be meant for the classes alone, and yet be the number of a cluster too.
    /// </summary>
    private IEnumerable<string> LostOnBothSides() =>
        from clusters in Predicted
        where _skipsGivenValues && Reference.HasUnusualMissingValue && clusters.HasUnusualMissingValue
        select $"--missing-values applies to both sides: {DisplayText.Quantity(Reference.MissingRows, "row")} lost the label in '{DisplayText.Shorten(Reference.Name)}', "
            + $"and {DisplayText.Number(clusters.MissingRows)} the cluster in '{DisplayText.Shorten(clusters.Name)}'. If that value is a real cluster, pass --missing-predictions group.";

    /// <summary>Sets the labels, the attributes and the counts.</summary>
    internal void ReadFirst(RowBlock block, PairedRows rows)
    {
        Reference.Read(block, rows.Reference);
        for (int place = 0; place < Attributes.Length; place++)
        {
            Attributes[place].Read(block, rows.Attributes[place]);
        }

        if (Slices is not null)
        {
            SliceTally.CheckCount(Slices.Labels);
        }

        if (_count is int column)
        {
            ReadCounts(block, column, rows.Counts!);
        }
    }

    /// <summary>The sampling weight of each row that has a label, from the codes of its cell.</summary>
    internal double[] ReadWeights(CodedColumn labels, CodedColumn cells)
    {
        var numbers = new NumberCells(First, Weights!.Column);
        double WeightOf(int row)
        {
            string text = cells.Encoder.NameOf(cells[row]);
            return numbers.Parse(text) is > 0 and < double.PositiveInfinity and double weight
                ? weight
                : throw new BadInputException(
                    First.Name,
                    $"A row with the label '{DisplayText.Shorten(labels.Encoder.NameOf(labels[row]))}' has the sampling weight '{DisplayText.Shorten(text)}', but a weight must be a positive and finite number."
                );
        }

        double[] weights = [.. labels.Codes.Select((label, row) => label > LabelEncoder.Missing ? WeightOf(row) : 0)];
        numbers.Review();
        return weights;
    }

    /// <summary>Sets the clusters and the length.</summary>
    internal void ReadSecond(RowBlock block, PairedRows rows)
    {
        rows.Length = block.Length;
        for (int place = 0; place < Predicted.Length; place++)
        {
            Predicted[place].Read(block, rows.Predicted[place]);
        }
    }

    /// <summary>Null unless the table holds pairs. The second is given the first.</summary>
    private static PairSource? AsPairs(RowSource source, Request request, RowSource? first) =>
        source.File.Hints.Form == PartitionForm.Pairs ? new PairSource(source, request, first) : null;

    private static bool HasOwnIds(RowSource source) =>
        source is GroupSource or PairSource || source.Layout is { IsIdAndLabel: true };

    private static int[]? IdColumn(RowSource source, string? name) =>
        HasOwnIds(source) ? [0]
        : name is null ? null
        : source.FindAll(name);

    /// <summary>The column that PickRowsToLabel writes. An estimate takes it unasked, and any other run warns of it.</summary>
    private string? UsualWeights(Request request)
    {
        string name = WeightWatch.ColumnName;
        if (First.Names.Count(own => CellText.SameName(own, name)) != 1)
        {
            return null;
        }

        if (request is { Sampling: not null, Score: null })
        {
            return name;
        }

        if (First.Sample(First.Find(name))?.Distinct().Count() != 1)
        {
            First.File.Warn(
                $"The column {name} says that the rows are no plain random sample, and these figures ignore it. For the score of all rows, pass them too, with --estimate rows."
            );
        }

        return null;
    }

    private string AdviceOnIds() => First != Second && FirstId is null ? IdColumns.Advice(First, Second) : "";

    private int[] LabelColumns(RowSource source, string option, string[] names, int?[] taken)
    {
        if (source is GroupSource && names is not [])
        {
            throw new BadInputException(source.Name, $"Groups have no columns. Leave out {option}.");
        }

        return HasOwnIds(source) ? [1]
            : names is [] ? [source.FindOnly(option, AdviceOnIds, taken)]
            : [.. names.Select(source.Find).Distinct()];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void ReadCounts(RowBlock block, int column, long[] counts)
    {
        for (int row = 0; row < block.Length; row++)
        {
            try
            {
                counts[row] = block.HasText ? ReadCount(block.TextAt(row, column)) : 1;
            }
            catch (ArgumentException fault)
            {
                throw new LayoutException(block.PlaceOf(row), fault.Message);
            }
        }
    }

    // Where the comma is the decimal sign, 1.000 is a thousand.
    private static long ReadCount(ReadOnlySpan<char> text) =>
        text is [not '0', .., '.', '0', '0', '0'] && text.Length <= 7
            ? throw new ArgumentException(
                $"The count '{text}' could have decimals or a separator of thousands. Write it in plain digits."
            )
            : ObjectCounts.FromText(text);
}
