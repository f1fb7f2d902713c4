using Microsoft.ML;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>Reads the rows and the links of a sweep, and matches their ids as text.</summary>
internal sealed class LinkReader(ThresholdSweepOptions options, CancellationToken cancellationToken)
{
    // The code of an id is its row's position plus 1.
    private readonly TextEncoder _ids = new(LabelKind.Text);

    internal ThresholdSweep Sweep(IDataView rows, IDataView links)
    {
        LinkList.CheckSize(rows.GetRowCount() ?? 0, links.GetRowCount() ?? 0);
        NumberColumn scores = NumberColumn.Find(links.Schema, options.ScoreColumnName, "a link's score");
        CodedColumn labels = ReadRows(rows);
        ThresholdSweep.CheckLabels(labels, options.Sampling);

        TextEncoder ids = _ids;
        return new ThresholdSweep(labels, ReadLinks(links, scores, labels.Codes.Count), options, cancellationToken)
        {
            IdOf = row => ids.NameOf(row + 1),
        };
    }

    private CodedColumn ReadRows(IDataView data)
    {
        using LabelRows rows = Open(data, [options.IdColumnName, options.LabelColumnName]);
        (LabelReader ids, LabelReader labels) = (rows.Readers[0], rows.Readers[1]);
        List<int> codes = [];
        while (rows.MoveNext())
        {
            int id = ids.Read();
            if (id == LabelEncoder.Missing)
            {
                throw new ArgumentException(
                    $"Row {Number(codes.Count)}, counted from 0, has no id. Give every row one."
                );
            }

            string name = ids.Encoder.NameOf(id);
            int first = _ids.Encode(name) - 1;
            if (first < codes.Count)
            {
                string rounding = ids.Encoder.Sort().Labels.HasRoundedIds
                    ? " Singles this large are rounded, so load the ids as text or Int64."
                    : "";
                throw new ArgumentException(
                    $"Rows {Number(first)} and {Number(codes.Count)}, counted from 0, both have the id '{Shorten(name)}'. Give every row an id of its own.{rounding}"
                );
            }

            codes.Add(labels.Read());
            LinkList.CheckSize(codes.Count, links: 0);
        }

        return new CodedColumn(labels.Encoder, codes);
    }

    private LinkList ReadLinks(IDataView data, NumberColumn scores, int rowCount)
    {
        var list = new LinkList(
            rowCount,
            data.GetRowCount() ?? 0,
            options.ScoreIsDistance,
            options.Progress,
            cancellationToken
        );
        using LabelRows links = Open(data, [options.LeftColumnName, options.RightColumnName], scores.Column);
        (Func<int> readLeft, Func<int> readRight) = (RowsOf(links.Readers[0], list), RowsOf(links.Readers[1], list));
        Func<double> readScore = scores.Open(links.Cursor);
        while (links.MoveNext())
        {
            (int left, int right, double score) = (readLeft(), readRight(), readScore());
            if (double.IsNaN(score))
            {
                throw new ArgumentException(
                    $"Link {Number(list.Count)}, counted from 0, of '{Shorten(_ids.NameOf(left + 1))}' and '{Shorten(_ids.NameOf(right + 1))}', has the score NaN. Give every link a score, or leave it out."
                );
            }

            list.Add(left, right, score);
        }

        return list;
    }

    /// <summary>A function that gives the row which one end of the current link names. Each distinct id is looked up once.</summary>
    private Func<int> RowsOf(LabelReader end, LinkList list)
    {
        const int Unknown = -1;
        List<int> rowOfCode = [Unknown];
        return () =>
        {
            int code = end.Read();
            while (rowOfCode.Count <= code)
            {
                rowOfCode.Add(_ids.Find(end.Encoder.NameOf(rowOfCode.Count)) - 1);
            }

            if (rowOfCode[code] == Unknown)
            {
                string fault =
                    code == LabelEncoder.Missing
                        ? "lacks an id"
                        : $"has the id '{Shorten(end.Encoder.NameOf(code))}', which no row has";
                throw new ArgumentException(
                    $"Link {Number(list.Count)}, counted from 0, {fault}. Pass every row, also those without a label, and spell the ids alike."
                );
            }

            return rowOfCode[code];
        };
    }

    private LabelRows Open(IDataView data, string[] columns, params DataViewSchema.Column[] others) =>
        new(data, columns, countColumnName: null, options.NumberOfThreads!.Value, cancellationToken, others);
}
