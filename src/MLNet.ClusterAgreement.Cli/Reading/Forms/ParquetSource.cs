using System.Runtime.InteropServices;
using ParquetSharp;
using ParquetSharp.Schema;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The rows of a Parquet file. It reads only the columns that are asked for, a page at a time.</summary>
internal sealed class ParquetSource : RowSource
{
    private const int Nested = -1;
    private const long MaxPageBytes = 300_000_000;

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
        _reader = new ParquetFileReader(file.Content.OpenSeekable(), properties, leaveOpen: true);
        _rowCount = _reader.FileMetaData.NumRows;

        SchemaDescriptor schema = _reader.FileMetaData.Schema;
        Node[] fields = schema.GroupNode.Fields;
        Names = [.. fields.Select(field => CellText.Clean(field.Name))];
        static bool IsFlat(Node field) => field is PrimitiveNode && field.Repetition != Repetition.Repeated;
        _leafOfColumn = [.. fields.Select(field => IsFlat(field) ? schema.ColumnIndex(field) : Nested)];
    }

    internal override string[] Names { get; }

    internal override double? ShareRead => (double)_rowsRead / _rowCount;

    internal override IEnumerable<int> UsedColumns =>
        base.UsedColumns.Where(column => Names[column] != "__index_level_0__");

    internal static RowSource Open(InputFile file) =>
        Guarded.Call(() => new ParquetSource(file), fault => Damage(file, fault));

    internal override string[]? Sample(int column)
    {
        if (_leafOfColumn[column] == Nested || _rowCount == 0)
        {
            return null;
        }

        ColumnDescriptor leaf = LeafOf(column);
        bool holdsIntegers = IsWhole(leaf) && leaf.LogicalType is NoneLogicalType or IntLogicalType;
        bool holdsText = leaf.LogicalType is StringLogicalType or UuidLogicalType;

        using RowGroupReader group = _reader.RowGroup(0);
        using ColumnChunkMetaData chunk = group.MetaData.GetColumnChunkMetaData(_leafOfColumn[column]);
        bool isShort = chunk.NumValues == 0 || chunk.TotalUncompressedSize <= MaxIdLength * chunk.NumValues;
        return holdsIntegers || (holdsText && isShort) ? [] : null;
    }

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        if (columns.Where(column => _leafOfColumn[column] == Nested).ToArray() is [int nested, ..])
        {
            throw File.Fault($"{Subject(nested)} holds lists or records, but a label must be text or a number.");
        }

        IEnumerable<RowBatch> batches = columns.Select(LeafOf).All(IsWhole)
            ? ReadAhead.Of(Batches(columns, 1 + (ReadAhead.CellsInBatch / columns.Length)))
            : Batches(columns, RowBatch.UsualCount);
        return Guarded.Items(batches, fault => Damage(File, fault));
    }

    private protected override void Close()
    {
        CloseColumns();
        _reader.Dispose();
    }

    private static BadInputException Damage(InputFile file, Exception fault)
    {
        fault = fault.GetBaseException();
        if (fault is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException)
        {
            string failure =
                $"The native library of the Parquet reader can't be loaded on {RuntimeInformation.RuntimeIdentifier}";
            return file.Fault($"{failure}. Install the tool again, or save the file as CSV.");
        }

        // The native reader wraps its message in the name of a C++ type.
        string cause = fault.Message.Split("(message: '")[^1].Split('\n')[0].TrimEnd('\'', ')');
        return file.Fault($"The Parquet file is truncated, damaged or of a kind that can't be read. {cause}");
    }

    private static bool IsWhole(ColumnDescriptor leaf) => leaf.PhysicalType is PhysicalType.Int32 or PhysicalType.Int64;

    private ColumnDescriptor LeafOf(int column) => _reader.FileMetaData.Schema.Column(_leafOfColumn[column]);

    private IEnumerable<RowBatch> Batches(int[] columns, int rowsEach)
    {
        (RowBatch batch, RowBatch next) = (new(columns, AtRow), new(columns, AtRow));
        ValueText[] values = [.. columns.Select(column => new ValueText(File, Subject(column)))];
        for (int number = 0; number < _reader.FileMetaData.NumRowGroups; number++)
        {
            using RowGroupReader group = _reader.RowGroup(number);
            ParquetColumn[] readers = [.. columns.Zip(values, (column, text) => Open(group, number, column, text))];
            for (long left = group.MetaData.NumRows; left > 0; left -= rowsEach)
            {
                batch.Start(_rowsRead + 1, (int)Math.Min(left, rowsEach));
                for (int place = 0; place < columns.Length; place++)
                {
                    readers[place].Read(batch, columns[place]);
                }

                _rowsRead += batch.Count;
                yield return batch;
                (batch, next) = (next, batch);
            }

            CloseColumns();
        }
    }

    private ParquetColumn Open(RowGroupReader group, int number, int column, ValueText text)
    {
        int leaf = _leafOfColumn[column];
        using ColumnChunkMetaData chunk = group.MetaData.GetColumnChunkMetaData(leaf);
        bool mayBeHuge = chunk.Type == PhysicalType.ByteArray && chunk.TotalUncompressedSize > MaxPageBytes;
        if (mayBeHuge && new ParquetPages(File.Content.OpenSeekable()).LargestPage(number, leaf) > MaxPageBytes)
        {
            throw File.Fault($"{Subject(column)} has a page past the limit of 300 MB. Write it with smaller pages.");
        }

        _openColumns.Add(group.Column(leaf));
        return ParquetColumn.Open(_openColumns[^1], text);
    }

    // A reader that is left to its finaliser calls back into a stream that is gone, which ends the process.
    private void CloseColumns()
    {
        _openColumns.ForEach(column => column.Dispose());
        _openColumns.Clear();
    }

    private string Subject(int column) => $"Column '{DisplayText.Shorten(Names[column])}'";
}
