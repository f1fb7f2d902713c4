using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Ranks several files against one reference. Each is paired with it as a second table is, and its rows are then put in
/// one order for all files, since a difference between two clusterings is judged row by row.
/// </summary>
internal sealed class FileRanking(Request request, Terminal terminal, ProgressBar progress)
{
    private readonly TextEncoder _keys = new(LabelKind.Text);
    private readonly BlockDealer _dealer = new();
    private readonly Dictionary<string, Comparison> _comparisons = [];

    /// <summary>The comparison of the file that has this name in the ranking.</summary>
    internal Comparison this[string name] => _comparisons[name];

    internal Clusterings Read()
    {
        RequestCheck.OfRanking(request);
        List<Clustering> clusterings = [];
        List<string> warnings = [];
        string reference = "";
        foreach ((string path, string name) in request.Ranked.Zip(Names()))
        {
            _comparisons[name] = new Comparison(request with { Paths = [request.Paths[0], path] }, terminal, progress);
            Clusterings file = _comparisons[name].Read(pass => Align(pass, name));
            clusterings.AddRange(file.All);
            warnings.AddRange(file.Warnings);
            reference = file.Reference;
        }

        return new Clusterings([.. clusterings], reference, [.. warnings.Distinct()]);
    }

    private static void Put<T>(List<T> list, int place, T value, T absent)
    {
        while (list.Count <= place)
        {
            list.Add(absent);
        }

        CollectionsMarshal.AsSpan(list)[place] = value;
    }

    /// <summary>The names of the files, or their paths where two have one name.</summary>
    private string[] Names()
    {
        string[] names = [.. request.Ranked.Select(path => Path.GetFileName(Path.TrimEndingDirectorySeparator(path)))];
        return names.Distinct().Count() == names.Length ? names : request.Ranked;
    }

    private Clusterings? Align(ReadingPass pass, string name)
    {
        (List<int> labels, List<int> clusters) = ([], []);
        List<long>? counts = pass.Columns.HasCounts ? [] : null;
        List<int>[] attributes = Array.ConvertAll(pass.Columns.Attributes, _ => new List<int>());
        int unlabelled = 0;
        foreach (PairedRows rows in pass.Rows)
        {
            for (int row = 0; row < rows.Length; row++)
            {
                // An id is never empty, so a space keeps the numbers of rows apart from ids.
                string key = rows.IdOf?.Invoke(row)
                    ?? (rows.ReferenceRow is long first ? $" {first + row}" : $"  {unlabelled++}");
                int place = _keys.Encode(key);
                Put(labels, place, rows.Reference[row], CodedColumn.Absent);
                Put(clusters, place, rows.Predicted[0][row], CodedColumn.Absent);
                for (int column = 0; column < attributes.Length; column++)
                {
                    Put(attributes[column], place, rows.Attributes[column][row], CodedColumn.Absent);
                }

                if (counts is not null)
                {
                    Put(counts, place, rows.Counts![row], 0);
                }
            }
        }

        ComparedColumns columns = pass.Columns;
        var coded = new CodedRows(
            new(columns.Reference.Labels, labels),
            new(columns.Predicted[0].Labels, clusters),
            counts,
            new CountingRules(request.Policies)
        )
        {
            Groups = columns.SamplingKeys is { } keys
                ? _dealer.Deal(new CodedColumn(keys.Labels, attributes[^1]))
                : null,
        };
        CodedColumn? slices = columns.Slices is null ? null : new CodedColumn(columns.Slices.Labels, attributes[0]);
        double[]? weights = columns.Weights is null
            ? null
            : columns.ReadWeights(coded.Reference, new CodedColumn(columns.Weights.Labels, attributes[^1]));
        return pass.MustRepeat
            ? null
            : new([new Clustering(name, coded, slices, weights)], columns.Reference.Name, columns.Review(pass.Notes));
    }
}
