using System.Text.Json;
using ParquetSharp;
using Encoding = System.Text.Encoding;

namespace MLNet.ClusterAgreement.Tests;

internal enum Form
{
    OneALine,
    Npy,
    IdAndLabel,
    Table,
    CommentedHeader,
    Orange,
    Arff,
    JsonLines,
    JsonArray,
    Parquet,
    Workbook,
    Parts,
    Folders,
    Groups,
    NamedGroups,
    Pairs,
}

/// <summary>A partition on disk, with the options that describe it.</summary>
internal sealed record Written(string Path, string Form = "labels", string? Id = null, string? Label = null)
{
    /// <summary>
    /// Whether it has a label on a line of its own that starts like a comment, and never comes again.
    /// </summary>
    internal bool IsAmbiguous { get; init; }
}

/// <summary>Writes partitions in random layouts, with labels that look like anything but labels.</summary>
internal sealed class RandomFiles(Scratch scratch, Random random)
{
    private static readonly string[] Preambles =
    [
        "",
        "",
        "",
        "# made by a tool\n",
        "% one\n% two, three\n",
        "// it's 5\" wide\n",
        "## run 7\n\n",
    ];

    private static readonly string[] HostileLabels =
    [
        "#ff0000",
        "# other",
        "#",
        "@ann",
        "@home office",
        "% fat",
        "%d",
        "//x",
        "[",
        "]",
        "{a}",
        "[x y]",
        "say \"hi\"",
        "5\"",
        "it's",
        "New York",
        "a,b",
        "0",
        "8",
        "0008",
        "-1",
        "1.5",
        "oak",
        "elm",
    ];

    private readonly string _idPrefix = random.Next(2) == 0 ? "" : "n";

    internal static bool HasIds(Form form) => form is not (Form.OneALine or Form.Npy);

    /// <summary>Both partitions as two columns of one text.</summary>
    internal string WriteTable(int[] reference, int[] predicted)
    {
        string delimiter = Any(",", "\t", ";", "|");
        (string[] labels, string[] clusters) = (Names(reference), Names(predicted));
        IEnumerable<string> rows = labels.Zip(clusters, (label, cluster) => Line(delimiter, label, cluster));
        return Save($"{Guid.NewGuid()}", Any(Preambles), rows.Prepend(Line(delimiter, "label", "cluster")));
    }

    internal Written Write(Form form, int[] labels)
    {
        string name = $"{Guid.NewGuid()}";
        string preamble = Any(Preambles);
        string delimiter = Any(",", "\t", ";", " ");
        (string Id, string Label)[] rows = [.. Names(labels).Select((label, row) => ($"{_idPrefix}{row}", label))];
        random.Shuffle(HasIds(form) ? rows : []);

        string Cells(params string[] cells) => Line(delimiter, cells);
        Written Named(string path) => new(path, "labels", "node", "module");
        string header = Cells("node", "module", "flow") + "\n";
        IEnumerable<string> table = rows.Select(row => Cells(row.Id, row.Label, "0.5"));
        IGrouping<string, string>[] groups = [.. rows.GroupBy(row => row.Label, row => row.Id)];
        var records = rows.Select(row => new
        {
            node = row.Id,
            extra = labels.Take(2),
            module = row.Label,
        });
        switch (form)
        {
            case Form.OneALine:
                return new(Save(name, preamble + Any("", "label\n"), rows.Select(row => Line(",", row.Label))))
                {
                    IsAmbiguous = groups.Any(ids => ids.Count() == 1 && "#%/@".Contains(ids.Key[0])),
                };
            case Form.Npy:
                return new(
                    scratch.Write(
                        name,
                        Writers.Npy(
                            "<i4",
                            $"{labels.Length},{Any("", " 1")}",
                            [.. labels.SelectMany(BitConverter.GetBytes)]
                        )
                    )
                );
            case Form.IdAndLabel:
                string names = Any("", Cells("node", "module") + "\n");
                string path = Save(name, preamble + names, rows.Select(row => Cells(row.Id, row.Label)));
                return names.Length > 0 ? Named(path) : new(path, "labels", "1", "2");
            case Form.Table:
                return Named(
                    Save(name, preamble + header, table.Select((line, row) => row == 5 ? "# a remark\n" + line : line))
                );
            case Form.CommentedHeader:
                return Named(Save(name, preamble + Any("#", "# ", "% ") + header, table));
            case Form.Orange:
                return Named(
                    Save(
                        name,
                        "node\tmodule\nstring\tdiscrete\nmeta\tclass\n",
                        rows.Select(row => Line("\t", row.Id, row.Label))
                    )
                );
            case Form.Arff:
                const string Attributes =
                    "% data\n@RELATION r\n@attribute node string\n@attribute 'module' string\n\n@data\n";
                return Named(Save(name, Attributes, rows.Select(row => $"{row.Id},'{row.Label.Replace("'", "\\'")}'")));
            case Form.JsonLines:
                return Named(Save(name, "", records.Select(record => JsonSerializer.Serialize(record))));
            case Form.JsonArray:
                return Named(
                    Save(
                        name,
                        "",
                        [
                            "[",
                            string.Join(Any(",", ",\n"), records.Select(record => JsonSerializer.Serialize(record))),
                            "]",
                        ]
                    )
                );
            case Form.Parquet:
                using (
                    var writer = new ParquetFileWriter(
                        scratch.PathOf(name),
                        [new Column<string>("node"), new Column<string>("module")]
                    )
                )
                {
                    using RowGroupWriter group = writer.AppendRowGroup();
                    group.NextColumn().LogicalWriter<string>().WriteBatch([.. rows.Select(row => row.Id)]);
                    group.NextColumn().LogicalWriter<string>().WriteBatch([.. rows.Select(row => row.Label)]);
                    writer.Close();
                }

                return Named(scratch.PathOf(name));
            case Form.Workbook:
                object?[][] cells =
                [
                    ["A title"],
                    [],
                    ["node", "module"],
                    .. rows.Select(row => new object[] { row.Id, row.Label }),
                ];
                return Named(scratch.Write(name, Writers.Workbook(("Data", cells))));
            case Form.Parts:
                Directory.CreateDirectory(scratch.PathOf(name));
                Save($"{name}/part-0", header, table.Take(1));
                Save($"{name}/part-1", header, table.Skip(1));
                return Named(scratch.PathOf(name));
            case Form.Folders:
                foreach (IGrouping<string, string> ids in groups)
                {
                    string folder = $"{name}/module={Uri.EscapeDataString(ids.Key)}";
                    Directory.CreateDirectory(scratch.PathOf(folder));
                    Save($"{folder}/part-0", "node\n", ids);
                }

                return Named(scratch.PathOf(name));
            case Form.Groups:
                return new(Save(name, preamble, groups.Select(ids => Cells([.. ids]))), "groups");
            case Form.NamedGroups:
                string end = Any("\t", ": ", delimiter);
                return new(
                    Save(name, preamble, groups.Select((ids, line) => $"g{line}{end}{Cells([.. ids])}")),
                    "named-groups"
                );
            default:
                // Pairs whose first ids are unique are the very text of ids and labels, so one pair comes twice.
                string[] pairs =
                [
                    .. groups.SelectMany(ids =>
                        ids.Select((id, place) => Cells(id, ids.ElementAt(random.Next(place))))
                    ),
                ];
                return new(
                    Save(name, preamble + Any("", Cells("id_l", "id_r") + "\n"), pairs.Prepend(pairs[1])),
                    "pairs"
                );
        }
    }

    /// <summary>A cell is quoted only for a delimiter, a comma or a quotation mark.</summary>
    private static string Line(string delimiter, params string[] cells) =>
        string.Join(
            delimiter,
            cells.Select(cell =>
                cell.AsSpan().ContainsAny(delimiter[0], ',', '"') ? $"\"{cell.Replace("\"", "\"\"")}\"" : cell
            )
        );

    private T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string[] Names(int[] labels)
    {
        string[] hostile = [.. HostileLabels.OrderBy(_ => random.Next())];
        string? prefix = Any("", "c", "New York ", "#", "@t", null, null, null, null);
        return [.. labels.Select(label => prefix is null ? hostile[label] : $"{prefix}{label}")];
    }

    private string Save(string file, string top, IEnumerable<string> lines)
    {
        string text = (top + string.Join("\n", lines) + Any("", "\n")).Replace("\n", Any("\n", "\r\n", "\r"));
        byte[] bytes = random.Next(3) switch
        {
            0 => Encoding.UTF8.GetBytes(text),
            1 => Encoding.UTF8.GetBytes("\uFEFF" + text),
            _ => Command.Gzip(Encoding.Unicode.GetBytes("\uFEFF" + text)),
        };
        return scratch.Write(file, bytes);
    }
}
