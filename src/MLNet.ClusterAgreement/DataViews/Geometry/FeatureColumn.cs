using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>A column of features, which it reads into memory.</summary>
internal sealed class FeatureColumn(IDataView data, string name)
{
    private const int RowsToForecast = 1000;

    internal DataViewSchema.Column Column { get; } = Find(data.Schema, name);

    /// <summary>The most values that are held, at 4 bytes each. The zeros of sparse rows do not count.</summary>
    internal long MaxValues { get; init; } = long.MaxValue;

    /// <summary>Whether each row is scaled to length 1.</summary>
    internal bool ToUnitLength { get; init; }

    /// <summary>Whether the directions of the points matter, and not only their distances.</summary>
    internal bool KeepsOrigin { get; init; }

    /// <summary>
    /// A column of Single that weighs the rows, as for ML.NET's trainers. Only the proportions are kept.
    /// </summary>
    internal DataViewSchema.Column? WeightColumn { get; init; }

    /// <summary>Something that reads more of each row in the same pass.</summary>
    internal IRowWatcher[] Watchers { get; init; } = [];

    internal static bool Accepts(DataViewSchema.Column column) =>
        column.Type is VectorDataViewType { ItemType.RawType: Type item }
        && (item == typeof(float) || item == typeof(double));

    /// <summary>Refuses a column that ML.NET's trainer would, and says how to mend it.</summary>
    internal void RequireTrainable()
    {
        string shown = DisplayText.Shorten(name);
        var type = (VectorDataViewType)Column.Type;
        if (type.ItemType != NumberDataViewType.Single)
        {
            throw new ArgumentException(
                $"Column '{shown}' is {type}, but ML.NET's KMeans takes only Single. "
                    + $"Add ml.Transforms.Conversion.ConvertType(\"{shown}\", outputKind: DataKind.Single) to the featurizer."
            );
        }

        if (!type.IsKnownSize)
        {
            throw new ArgumentException(
                $"Column '{shown}' is {type}, but ML.NET's KMeans needs to know its size. "
                    + "Put [VectorType(n)] on the property, where n is the number of features."
            );
        }
    }

    internal FeatureReader Open(DataViewRow row) => new(row, Column);

    /// <summary>Reads the features, and in the same pass some columns of labels.</summary>
    /// <param name="labelColumns">The columns of labels.</param>
    /// <param name="countColumn">The column of counts, or null.</param>
    /// <param name="parallelism">The threads and the token.</param>
    /// <param name="isLeftOut">Says by its first label whether a row is to be skipped.</param>
    /// <exception cref="NotSupportedException">There are too many values.</exception>
    internal FeatureRows Read(
        string[] labelColumns,
        string? countColumn,
        Parallelism parallelism,
        Func<LabelEncoder, int, bool>? isLeftOut = null
    )
    {
        try
        {
            return ReadAll(labelColumns, countColumn, parallelism, isLeftOut);
        }
        catch (OutOfMemoryException fault)
        {
            string limit =
                MaxValues == long.MaxValue ? "" : $", up to the limit of {DisplayText.Number(MaxValues)} values";
            throw new InsufficientMemoryException(
                $"The features in '{DisplayText.Shorten(name)}' don't fit in memory. They are held at 4 bytes a value{limit}. Use a sample of the rows, or fewer dimensions.",
                fault
            );
        }
    }

    private FeatureRows ReadAll(
        string[] labelColumns,
        string? countColumn,
        Parallelism parallelism,
        Func<LabelEncoder, int, bool>? isLeftOut
    )
    {
        using var cursor = new LabelRows(
            data,
            labelColumns,
            countColumn,
            parallelism.Threads,
            parallelism.CancellationToken,
            SchemaColumns.Active([Column, WeightColumn, .. Watchers.Select(watcher => watcher.Column)])
        );
        ValueGetter<float>? getShare = WeightColumn is { } weighing ? cursor.Cursor.GetGetter<float>(weighing) : null;
        List<double> shares = [];
        FeatureReader features = Open(cursor.Cursor);
        Action<ViewRows, bool>[] watchers = Array.ConvertAll(Watchers, watcher =>
            watcher.Open(cursor.Cursor, features)
        );
        int size = ((VectorDataViewType)Column.Type).Size;

        PointsBuilder? points = null;
        List<bool> isUsed = [];
        long skipped = 0;
        void ReadFeatures(ViewRows read)
        {
            int length = features.Read();
            size = size > 0 ? size : length;
            CheckLength(length, size);
            points ??= new PointsBuilder(size, ToUnitLength);

            float share = ReadShare(getShare);
            long weight = share == 0 ? 0 : read.Weights?[^1] ?? 1;
            bool isWanted = weight > 0 && isLeftOut?.Invoke(read.Columns[0].Encoder, read.Columns[0].Codes[^1]) != true;
            isUsed.Add(isWanted && features.TryAddTo(points, weight));
            foreach (Action<ViewRows, bool> watcher in watchers)
            {
                watcher(read, isUsed[^1]);
            }

            skipped = TableLimits.AddObjects(skipped, isUsed[^1] ? 0 : weight);
            if (getShare is not null && isUsed[^1])
            {
                shares.Add(share);
            }

            // If the first rows are all used and dense, the others will be too.
            bool willPassLimit =
                isUsed.Count == RowsToForecast
                && points.ValueCount == (long)size * RowsToForecast
                && (double?)data.GetRowCount() * size > MaxValues;
            if (points.ValueCount > MaxValues || willPassLimit)
            {
                throw new NotSupportedException(
                    $"The features have more than {DisplayText.Number(MaxValues)} values, which is the limit. "
                        + "Evaluate a sample of the rows, or fewer dimensions."
                );
            }
        }

        ViewRows labels = ViewRows.Read(cursor, withIds: false, ReadFeatures);
        Points built = (points ?? new PointsBuilder(size)).Build(mayShift: !KeepsOrigin);
        if (getShare is not null)
        {
            built = built.Take(Positions.Identity(built.Count), Points.WeightsLike(shares));
        }

        return new FeatureRows(Column, built, isUsed, labels, skipped);
    }

    private static float ReadShare(ValueGetter<float>? getShare)
    {
        float share = 1;
        getShare?.Invoke(ref share);
        return share >= 0 && float.IsFinite(share)
            ? share
            : throw new ArgumentException(
                $"A row has the weight {DisplayText.Exactly(share)}, but a weight must be a finite number, 0 or more."
            );
    }

    private static DataViewSchema.Column Find(DataViewSchema schema, string name)
    {
        // A trainer's Score hides features of that name.
        bool IsFeatures(DataViewSchema.Column column) =>
            column.Name == name
            && Accepts(column)
            && column.Annotations.Schema.GetColumnOrNull("ScoreColumnKind") is null;
        return name == "Score" && schema.Any(IsFeatures)
            ? schema.Last(IsFeatures)
            : SchemaColumns.Find(
                schema,
                name,
                Accepts,
                "the features must be a vector of Single or Double, which a featurizer such as Concatenate makes"
            );
    }

    // ML.NET does not hold an array in a row of a list to the size of its column.
    private void CheckLength(int length, int size)
    {
        if (length != size || size == 0)
        {
            throw new ArgumentException(
                $"A row has {DisplayText.Quantity(length, "feature")}, but "
                    + (size == 0 ? "it needs at least one. " : $"others have {DisplayText.Number(size)}. ")
                    + $"Give every row of '{DisplayText.Shorten(name)}' as many."
            );
        }
    }
}
