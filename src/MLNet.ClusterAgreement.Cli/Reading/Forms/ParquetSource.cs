using System.Runtime.InteropServices;
using ParquetSharp;
using ParquetSharp.Schema;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The rows of a Parquet file. It reads only the columns that are asked for, a page at a time.</summary>
internal sealed class ParquetSource : RowSource
{
    private const int Nested = -1;

    private readonly ParquetFileReader _reader;
    private readonly int[] _leafOfColumn;
    private readonly List<ColumnReader> _openColumns = [];
    private readonly long _rowCount;
    private long _rowsRead;

    private ParquetSource(InputFile file)
        : base(file)
    {
        using ReaderProperties properties = ReaderProperties.GetDefaultReaderProperties();
        properties.EnableBufferedStream();
        properties.EnablePageChecksumVerification();
        _reader = new ParquetFileReader(file.OpenSeekable(), properties, leaveOpen: true);
        _rowCount = _reader.FileMetaData.NumRows;

        SchemaDescriptor schema = _reader.FileMetaData.Schema;
        Node[] fields = schema.GroupNode.Fields;
        Names = [.. fields.Select(field => CellText.Clean(field.Name))];
        _leafOfColumn =
        [
            .. fields.Select(field =>
                field is PrimitiveNode && field.Repetition != Repetition.Repeated ? schema.ColumnIndex(field) : Nested
            ),
        ];
    }

    internal override string[] Names { get; }

    internal override double? ShareRead => (double)_rowsRead / _rowCount;

    internal override IEnumerable<int> UsedColumns =>
        base.UsedColumns.Where(column => Names[column] != "__index_level_0__");

    internal static RowSource Open(InputFile file) => Guarded(file, () => new ParquetSource(file));

    internal override bool IsPlain(int column)
    {
        ColumnDescriptor? leaf =
            _leafOfColumn[column] == Nested ? null : _reader.FileMetaData.Schema.Column(_leafOfColumn[column]);
        bool holdsBytes = leaf?.PhysicalType is PhysicalType.ByteArray or PhysicalType.FixedLenByteArray;
        return leaf is not null && (!holdsBytes || leaf.LogicalType is StringLogicalType or UuidLogicalType);
    }

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        using IEnumerator<RowBatch> batches = Batches(columns).GetEnumerator();
        while (Guarded(File, batches.MoveNext))
        {
            yield return batches.Current;
        }
    }

    private protected override void Close()
    {
        CloseColumns();
        _reader.Dispose();
    }

    // A damaged file can make the reader throw nearly anything.
    private static T Guarded<T>(InputFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault)
            when (fault.GetBaseException()
                    is DllNotFoundException
                        or BadImageFormatException
                        or EntryPointNotFoundException
            )
        {
            throw new BadInputException(
                file.Name,
                $"The native library of the Parquet reader can't be loaded on {RuntimeInformation.RuntimeIdentifier}. "
                    + "Install the tool again, or save the file as CSV."
            );
        }
        catch (Exception fault) when (fault is not BadInputException)
        {
            // The native reader wraps its message in the name of a C++ type.
            string cause = fault.GetBaseException().Message.Split("(message: '")[^1].Split('\n')[0].TrimEnd('\'', ')');
            throw new BadInputException(
                file.Name,
                $"The Parquet file is truncated, damaged or of a kind that can't be read. {cause}"
            );
        }
    }

    private IEnumerable<RowBatch> Batches(int[] columns)
    {
        if (columns.Where(column => _leafOfColumn[column] == Nested).ToArray() is [int nested, ..])
        {
            throw new BadInputException(
                Name,
                $"{Subject(nested)} holds lists or records, but a label must be text, a boolean or a number."
            );
        }

        var batch = new RowBatch(columns, AtRow);
        ValueText[] values = [.. columns.Select(column => new ValueText(File, Subject(column)))];
        for (int number = 0; number < _reader.FileMetaData.NumRowGroups; number++)
        {
            using RowGroupReader group = _reader.RowGroup(number);
            ParquetColumn[] readers =
            [
                .. columns.Select((column, place) => ParquetColumn.Open(OpenColumn(group, column), values[place])),
            ];
            for (long left = group.MetaData.NumRows; left > 0; left -= batch.Count)
            {
                batch.Start(_rowsRead + 1, (int)Math.Min(left, RowBatch.UsualCount));
                for (int place = 0; place < columns.Length; place++)
                {
                    readers[place].Read(batch, columns[place]);
                }

                _rowsRead += batch.Count;
                yield return batch;
            }

            CloseColumns();
        }
    }

    private ColumnReader OpenColumn(RowGroupReader group, int column)
    {
        // A page is unpacked whole, outside the managed heap.
        using ColumnChunkMetaData chunk = group.MetaData.GetColumnChunkMetaData(_leafOfColumn[column]);
        if (chunk.NumValues > 0 && chunk.TotalUncompressedSize / chunk.NumValues > TextChunks.MaxRowLength)
        {
            throw new BadInputException(
                Name,
                $"{Subject(column)} unpacks to more than the limit of {DisplayText.Number(TextChunks.MaxRowLength)} bytes a label."
            );
        }

        _openColumns.Add(group.Column(_leafOfColumn[column]));
        return _openColumns[^1];
    }

    // A reader that is left to its finaliser calls back into a stream that is gone, which ends the process.
    private void CloseColumns()
    {
        _openColumns.ForEach(column => column.Dispose());
        _openColumns.Clear();
    }

    private string Subject(int column) => $"Column '{DisplayText.Shorten(Names[column])}'";
}
