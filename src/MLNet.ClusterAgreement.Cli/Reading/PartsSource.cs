using System.Text.RegularExpressions;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// The rows of several files with the same columns, of which one is open at a time beside the first. Folders such as
/// <c>cluster=3</c> give further columns.
/// </summary>
internal sealed partial class PartsSource : RowSource
{
    private readonly TableFiles _files;
    private readonly RowSource _first;
    private readonly Sources _sources;
    private readonly string[] _others;
    private readonly string[] _keys;
    private int _partsRead;

    /// <param name="files">The parts.</param>
    /// <param name="first">The first that is not empty.</param>
    /// <param name="sources">Opens the others.</param>
    internal PartsSource(TableFiles files, RowSource first, Sources sources)
        : base(first.File)
    {
        (_files, _first, _sources) = (files, first, sources);
        _others = [.. files.Paths.SkipWhile(path => InputFile.NameOf(path) != first.Name).Skip(1)];
        _keys = [.. files.Paths.SelectMany(files.KeysOf).Select(key => key.Name).Distinct().Except(first.Names)];
        if (first is JsonLinesSource lines)
        {
            foreach (string path in _others.TakeWhile(_ => !File.Hints.Columns.All(HasColumn)))
            {
                using RowSource? part = sources.Open(path, File.GivenHints);
                lines.KeysOfTable = [.. lines.Keys.Union((part as JsonLinesSource)?.Keys ?? [])];
            }
        }
    }

    internal override string Name => _files.Name;

    internal override string[] Names => [.. _first.Names, .. _keys];

    internal override double? ShareRead => (double)_partsRead / (1 + _others.Length);

    internal override Layout? Layout => _first.Layout;

    /// <summary>The number of the part that the last batch came from.</summary>
    internal int CurrentPart => _partsRead;

    // A folder such as day=1 only splits the rows, and need not be told from the labels.
    internal override IEnumerable<int> UsedColumns =>
        _first.UsedColumns.Concat(KeyColumns.Where(key => MayHoldLabels(Names[key]) || HoldsOnlyIds));

    private bool HoldsOnlyIds =>
        _first.Names is [string only]
        && (File.Hints.NamesId || FirstRow.HasWordForIds(only) || Layout?.IsUnique(0) == true);

    private IEnumerable<int> KeyColumns => Enumerable.Range(_first.Names.Length, _keys.Length);

    internal static bool MayHoldLabels(string key) => LabelWord().IsMatch(key);

    internal override string[]? Sample(int column) => column < _first.Names.Length ? _first.Sample(column) : null;

    internal override IEnumerable<RowBatch> Read(int[] columns)
    {
        // Where only folders are asked for, the first column of a file gives the number of its rows.
        int[] keys = [.. columns.Intersect(KeyColumns)];
        int[] own = [.. columns.Except(keys).DefaultIfEmpty(0)];
        if (File.Hints.Columns.Length < columns.Length && keys is [] && _keys is [string unused, ..])
        {
            File.Notes.Warnings.Add(
                $"{Name}: Its folders give a column '{DisplayText.Shorten(unused)}'. To compare that, name it."
            );
        }

        foreach (RowSource part in Parts())
        {
            ILookup<string, string> values = _files.KeysOf(part.Name).ToLookup(key => key.Name, key => key.Value);
            foreach (RowBatch batch in part.Read(own))
            {
                Array.ForEach(keys, key => batch.Fill(key, values[Names[key]].LastOrDefault("")));
                yield return batch;
            }
        }
    }

    private protected override void Close() => _first.Dispose();

    private IEnumerable<RowSource> Parts()
    {
        yield return _first;

        // A small part gives too little to guess from.
        ReadingHints hints = File.GivenHints with { Columns = [.. _first.Names.Where(name => name.Length > 0)] };
        if (Layout is not null && File.GivenHints == File.Hints)
        {
            hints = hints with { Delimiter = Layout.Dialect.Delimiter };
        }

        hints = Layout is { HasHeader: false } ? hints with { HeaderLine = ReadingHints.NoHeader } : hints;
        foreach (string path in _others)
        {
            _partsRead++;
            using RowSource? part = _sources.Open(path, hints);
            if (part is JsonLinesSource lines && _first is JsonLinesSource first)
            {
                bool isOfThisTable = lines.Keys is [] || lines.Keys.Intersect(first.Keys).Any();
                lines.KeysOfTable = isOfThisTable ? first.Keys : null;
            }

            if (part is not null)
            {
                string columns = $"{part.Listing()} Those are {DisplayText.List(_first.Names)}.";
                yield return part.Names.SequenceEqual(_first.Names)
                    ? part
                    : throw new LayoutException(
                        part.Name,
                        $"The columns of this part differ from those of {_first.Name}. {columns}"
                    );
            }
        }
    }

    [GeneratedRegex("cluster|label|class|predict|segment|group|topic|communit", RegexOptions.IgnoreCase)]
    private static partial Regex LabelWord();
}
