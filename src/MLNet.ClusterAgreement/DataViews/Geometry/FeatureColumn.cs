using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>A column of features, which it reads into memory.</summary>
internal sealed class FeatureColumn(IDataView data, string name)
{
    internal DataViewSchema.Column Column { get; } = Find(data.Schema, name);

    /// <summary>The most values that are held, at 4 bytes each. The zeros of sparse rows do not count.</summary>
    internal long MaxValues { get; init; } = long.MaxValue;

    /// <summary>Whether each row is scaled to length 1.</summary>
    internal bool ToUnitLength { get; init; }

    /// <summary>Whether the directions of the points matter, and not only their distances.</summary>
    internal bool KeepsOrigin { get; init; }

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

    /// <summary>Gives the features of a cursor's current row as Singles.</summary>
    internal ValueGetter<VBuffer<float>> Open(DataViewRow row)
    {
        if (((VectorDataViewType)Column.Type).ItemType == NumberDataViewType.Single)
        {
            return row.GetGetter<VBuffer<float>>(Column);
        }

        ValueGetter<VBuffer<double>> getDoubles = row.GetGetter<VBuffer<double>>(Column);
        VBuffer<double> doubles = default;
        return (ref VBuffer<float> singles) =>
        {
            getDoubles(ref doubles);
            ReadOnlySpan<double> values = doubles.GetValues();
            VBufferEditor<float> editor = VBufferEditor.Create(ref singles, doubles.Length, values.Length);
            doubles.GetIndices().CopyTo(editor.Indices);
            for (int i = 0; i < values.Length; i++)
            {
                editor.Values[i] = (float)values[i];
            }

            singles = editor.Commit();
        };
    }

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
        using var cursor = new LabelRows(
            data,
            labelColumns,
            countColumn,
            parallelism.Threads,
            parallelism.CancellationToken,
            Column
        );
        ValueGetter<VBuffer<float>> getFeatures = Open(cursor.Cursor);
        int size = ((VectorDataViewType)Column.Type).Size;
        VBuffer<float> features = default;
        PointsBuilder? points = null;
        List<bool> isUsed = [];
        long skipped = 0;
        void ReadFeatures(ViewRows read)
        {
            getFeatures(ref features);
            size = size > 0 ? size : features.Length;
            CheckLength(features.Length, size);
            points ??= new PointsBuilder(size, ToUnitLength);

            long weight = read.Weights?[^1] ?? 1;
            bool isWanted = weight > 0 && isLeftOut?.Invoke(read.Columns[0].Encoder, read.Columns[0].Codes[^1]) != true;
            isUsed.Add(isWanted && points.TryAdd(features.GetValues(), features.GetIndices(), weight));
            skipped = TableLimits.AddObjects(skipped, isUsed[^1] ? 0 : weight);
            if (points.ValueCount > MaxValues)
            {
                throw new NotSupportedException(
                    $"The features have more than {DisplayText.Number(MaxValues)} values, which is the limit. "
                        + "Evaluate a sample of the rows, or fewer dimensions."
                );
            }
        }

        ViewRows labels = ViewRows.Read(cursor, withIds: false, ReadFeatures);
        return new FeatureRows(
            Column,
            (points ?? new PointsBuilder(size)).Build(mayShift: !KeepsOrigin),
            isUsed,
            labels,
            skipped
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
