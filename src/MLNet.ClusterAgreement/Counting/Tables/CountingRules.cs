using static System.FormattableString;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Checked <see cref="MatchingTableOptions"/>. Every counting path treats "missing" as one more label, and the policies
/// are applied here, to cells, so that they cost nothing a row and mean the same on every path.
/// </summary>
internal sealed class CountingRules
{
    private readonly string? _noise;
    private readonly string? _noiseAsNumber;

    internal CountingRules(MatchingTableOptions? options)
    {
        MissingLabels = options?.MissingLabels ?? default;
        MissingPredictions = options?.MissingPredictions ?? default;
        Threads = options?.NumberOfThreads ?? Environment.ProcessorCount;
        _noise = string.IsNullOrEmpty(options?.NoisePrediction) ? null : options.NoisePrediction;
        _noiseAsNumber = _noise is null ? null : NumberText.Canonical(_noise);
        if (Threads < 1)
        {
            throw new ArgumentOutOfRangeException(
                nameof(options),
                Threads,
                "NumberOfThreads must be 1 or more, or null for one a processor."
            );
        }

        if (
            (uint)MissingLabels > (uint)MissingLabelPolicy.Separate
            || (uint)MissingPredictions > (uint)MissingLabelPolicy.Separate
        )
        {
            throw new ArgumentOutOfRangeException(
                nameof(options),
                "MissingLabels and MissingPredictions must each be Skip, Throw, Group or Separate."
            );
        }
    }

    internal MissingLabelPolicy MissingLabels { get; }

    internal MissingLabelPolicy MissingPredictions { get; }

    internal int Threads { get; }

    internal bool HasNoise => _noise is not null;

    internal bool CanRefuseRows =>
        MissingLabels == MissingLabelPolicy.Throw || MissingPredictions == MissingLabelPolicy.Throw;

    internal bool IsNoise(string label, LabelKind kind) =>
        label == _noise || (kind.IsNumber() && label == _noiseAsNumber);

    internal bool IsNoise(LabelEncoder clusters, int code) => HasNoise && IsNoise(clusters.NameOf(code), clusters.Kind);

    /// <summary>The code of the noise label, or that of a missing one if it has not been seen.</summary>
    internal int NoiseCode(LabelEncoder clusters) =>
        HasNoise
            ? Enumerable.Range(1, clusters.Count - 1).FirstOrDefault(code => IsNoise(clusters, code))
            : LabelEncoder.Missing;

    /// <summary>Refuses a row before any encoder has seen it.</summary>
    internal void CheckLabels(object? reference, object? predicted)
    {
        string label = LabelText.Of(reference).Text;
        (string cluster, LabelKind kind) = LabelText.Of(predicted);
        CheckRow(label.Length == 0, cluster.Length == 0 || IsNoise(cluster, kind));
    }

    internal void CheckRow(bool labelIsMissing, bool predictionIsMissing)
    {
        const string WayOut = "is Throw. Mend the data, or choose Skip, Group or Separate.";
        if (labelIsMissing && MissingLabels == MissingLabelPolicy.Throw)
        {
            throw new ArgumentException(
                $"A row has a missing reference label (key 0, NaN, null or empty text), and MissingLabels {WayOut}"
            );
        }

        if (predictionIsMissing && MissingPredictions == MissingLabelPolicy.Throw)
        {
            string noise = _noise is null ? "" : $", or the noise label '{DisplayText.Shorten(_noise)}'";
            throw new ArgumentException(
                $"A row has a missing predicted label (key 0, NaN, null or empty text{noise}), and MissingPredictions {WayOut}"
            );
        }
    }

    internal bool Skips(bool labelIsMissing, bool predictionIsMissing) =>
        (labelIsMissing && MissingLabels == MissingLabelPolicy.Skip)
        || (predictionIsMissing && MissingPredictions == MissingLabelPolicy.Skip);

    /// <summary>
    /// Makes the table from counts in which missing labels, if any, are the last row and the last column.
    /// </summary>
    internal MatchingTable Apply(SparseCounts counts, LabelSet reference, LabelSet predicted)
    {
        var grouped = new MatchingTable(counts, reference, predicted) { Threads = Threads };
        (reference, predicted) = (grouped.Reference, grouped.Predicted);
        int noise = HasNoise
            ? Enumerable.Range(0, predicted.NamedCount).FirstOrDefault(i => IsNoise(predicted[i], predicted.Kind), -1)
            : -1;
        if (noise < 0 && !reference.HasMissingGroup && !predicted.HasMissingGroup)
        {
            return grouped;
        }

        (int missingRow, int missingColumn) = (reference.NamedCount, predicted.NamedCount);
        bool separateRows = MissingLabels == MissingLabelPolicy.Separate,
            separateColumns = MissingPredictions == MissingLabelPolicy.Separate;
        IEnumerable<MatchingCell> cells = grouped.Cells.Select(cell =>
            cell.Column == noise ? cell with { Column = missingColumn } : cell
        );
        long skipped = 0,
            newRows = 0,
            newColumns = 0,
            newCells = 0;
        List<LostRows> lost = [];
        foreach ((int row, int column, long count) in cells)
        {
            CheckRow(row == missingRow, column == missingColumn);
            if (Skips(row == missingRow, column == missingColumn))
            {
                skipped += count;
                if (row != missingRow)
                {
                    lost.Add(new LostRows(reference[row], count));
                }

                continue;
            }

            bool splitsRow = separateRows && row == missingRow,
                splitsColumn = separateColumns && column == missingColumn;
            newRows += splitsRow ? count : 0;
            newColumns += splitsColumn ? count : 0;
            newCells += splitsRow || splitsColumn ? count : 1;
        }

        CheckSingletons(newRows, missingRow, nameof(MissingLabels));
        CheckSingletons(newColumns, missingColumn, nameof(MissingPredictions));
        TableLimits.CheckCells(newCells);
        reference = reference.WithMissing(!separateRows, (int)newRows);
        predicted = predicted.WithMissing(!separateColumns, (int)newColumns);
        return new MatchingTable(
            SparseCounts.FromCells(Resolve(), reference.Count, predicted.Count),
            reference,
            predicted,
            skipped
        )
        {
            Threads = Threads,
            Lost = LostRows.Sum(lost),
            HasUnevenLabels =
                MissingLabels == MissingLabelPolicy.Skip
                && grouped.Reference.HasMissingGroup
                && LabelSpread.IsUneven(grouped.Counts),
        };

        IEnumerable<MatchingCell> Resolve()
        {
            (int nextRow, int nextColumn) = (missingRow, missingColumn);
            foreach (
                MatchingCell cell in cells.Where(cell => !Skips(cell.Row == missingRow, cell.Column == missingColumn))
            )
            {
                bool splitsRow = separateRows && cell.Row == missingRow,
                    splitsColumn = separateColumns && cell.Column == missingColumn;
                long pieces = splitsRow || splitsColumn ? cell.Count : 1;
                for (long piece = 0; piece < pieces; piece++)
                {
                    yield return new MatchingCell(
                        splitsRow ? nextRow++ : cell.Row,
                        splitsColumn ? nextColumn++ : cell.Column,
                        cell.Count / pieces
                    );
                }
            }
        }
    }

    private static void CheckSingletons(long singletons, int named, string option)
    {
        if (singletons > TableLimits.MaxClusters - named)
        {
            throw new NotSupportedException(
                Invariant(
                    $"{option} is Separate, which would make {singletons:N0} singletons, but the limit is {TableLimits.MaxClusters:N0} clusters a side. "
                ) + "Choose Skip or Group, or let a database count the pairs: see docs/large-data.md."
            );
        }
    }
}
