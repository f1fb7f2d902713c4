using System.Globalization;
using System.Reflection;
using Parquet;
using Parquet.Schema;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The rows of a Parquet file. It holds one row group at a time, and only the columns that are asked for.</summary>
internal sealed class ParquetSource : RowSource
{
    private readonly Stream _stream;
    private readonly ParquetReader _reader;
    private readonly string?[]?[] _columns;
    private readonly HashSet<int> _rounded = [];
    private ParquetRowGroupReader? _group;
    private int _groupsOpened;
    private int _place;
    private int _groupLength;
    private long _row;

    internal ParquetSource(InputFile file)
        : base(file)
    {
        _stream = file.OpenSeekable();
        _reader = Guarded(() => ParquetReader.CreateAsync(_stream).GetAwaiter().GetResult());
        Names = [.. _reader.Schema.Fields.Select(field => CellText.Clean(field.Name))];
        _columns = new string[Names.Length][];
    }

    internal override string[] Names { get; }

    internal override string Place => $"{File.Name}, row {_row}";

    internal override double? ShareRead => (double)_row / _reader.Metadata?.NumRows;

    private protected override IEnumerable<int> UsedColumns => Enumerable.Range(0, Names.Length).Where(column => Names[column] != "__index_level_0__");

    internal override bool MoveNext()
    {
        for (_place++; _place >= _groupLength; _place = 0)
        {
            if (_groupsOpened == _reader.RowGroupCount)
            {
                return false;
            }

            _group?.Dispose();
            _group = Guarded(() => _reader.OpenRowGroupReader(_groupsOpened++));
            _groupLength = checked((int)_group.RowCount);
            Array.Clear(_columns);
        }

        _row++;
        return true;
    }

    internal override ReadOnlySpan<char> RawCell(int column) => (_columns[column] ?? Load(column))[_place];

    public override void Dispose()
    {
        _group?.Dispose();
        _reader.DisposeAsync().AsTask().GetAwaiter().GetResult();
        _stream.Dispose();
    }

    private string?[] Load(int column)
    {
        if (_reader.Schema.Fields[column] is not DataField { IsArray: false } field || field.ClrType == typeof(byte[]) || field.ClrType == typeof(ReadOnlyMemory<byte>))
        {
            throw new BadInputException(File.Name, $"Column '{DisplayText.Shorten(Names[column])}' holds lists, records or bytes, but a label must be text, a boolean or a number.");
        }

        string?[] cells = _columns[column] = new string[_groupLength];
        return Guarded(() =>
        {
            Task reading = field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>)
                ? _group!.ReadAsync(field, cells.AsMemory()).AsTask()
                : (Task)typeof(ParquetSource).GetMethod(nameof(ReadValuesAsync), BindingFlags.NonPublic | BindingFlags.Instance)!.MakeGenericMethod(field.ClrType).Invoke(this, [field, column])!;
            reading.GetAwaiter().GetResult();
            return cells;
        });
    }

    private async Task ReadValuesAsync<T>(DataField field, int column) where T : struct
    {
        var optional = new T?[field.IsNullable ? _groupLength : 0];
        var required = new T[field.IsNullable ? 0 : _groupLength];
        await (field.IsNullable ? _group!.ReadAsync<T>(field, optional.AsMemory()).AsTask() : _group!.ReadAsync<T>(field, required.AsMemory()).AsTask()).ConfigureAwait(false);
        Dictionary<T, string> texts = [];
        for (int place = 0; place < _groupLength; place++)
        {
            if ((field.IsNullable ? optional[place] : required[place]) is T value)
            {
                _columns[column]![place] = texts.TryGetValue(value, out string? text) ? text : texts[value] = Describe(value, column);
            }
        }
    }

    private string Describe(object value, int column)
    {
        if (value is float single && NumberText.IsRoundedId(single) && _rounded.Add(column))
        {
            File.Warnings.Add($"{File.Name}: Column '{DisplayText.Shorten(Names[column])}' holds 32-bit floats that reach 2^24, where different ids round to one value. Store them as integers or text.");
        }

        return BoxedLabel.Describe(value)?.Text
            ?? (value is DateTime or DateOnly or TimeOnly ? ((IFormattable)value).ToString("O", CultureInfo.InvariantCulture)
                : throw new BadInputException(File.Name, $"Column '{DisplayText.Shorten(Names[column])}' is of type {value.GetType().Name}, but a label must be text, a boolean or a number."));
    }

    // A damaged file can make the reader throw nearly anything.
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception fault) when (fault is not BadInputException)
        {
            throw new BadInputException(File.Name, $"The Parquet file is truncated, damaged or of a kind that can't be read. {fault.GetBaseException().Message}");
        }
    }
}
