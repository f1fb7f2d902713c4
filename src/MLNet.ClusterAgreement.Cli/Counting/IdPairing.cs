using System.Collections;
using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Pairs two files by a column of ids, each of which must be in both, once. It keeps the ids of the first in memory.</summary>
internal static class IdPairing
{
    internal static void Count(RowSource first, RowSource second, string idName, RowCounter counter)
    {
        (int firstColumn, int secondColumn) = (first.Find(idName), second.Find(idName));
        var ids = new TextDictionary(LabelKind.Text);
        List<(int Label, long Count)> references = [default];
        while (first.MovePastEmptyRows())
        {
            int id = ReadId(first, firstColumn, ids);
            references.Add(id == references.Count ? counter.ReadReference() : throw Duplicate(first, ids.NameOf(id)));
        }

        var paired = new BitArray(references.Count);
        while (second.MovePastEmptyRows())
        {
            int id = ReadId(second, secondColumn, ids);
            if (id == references.Count || paired[id])
            {
                throw id < references.Count ? Duplicate(second, ids.NameOf(id)) : new BadInputException(second.Place, $"The id '{Shorten(ids.NameOf(id))}' is not in {first.File.Name}. Both files must have the same ids.");
            }

            paired[id] = true;
            counter.Add(references[id]);
        }

        string[] unpaired = [.. Enumerable.Range(1, references.Count - 1).Where(id => !paired[id]).Select(id => ids.NameOf(id))];
        if (unpaired.Length > 0)
        {
            throw new BadInputException(second.File.Name, $"There is no row for {Quantity(unpaired.Length, "id")} of {first.File.Name}: {List(unpaired, 3)}. Both files must have the same ids.");
        }
    }

    private static int ReadId(RowSource source, int column, TextDictionary ids)
    {
        string id = source.Clean(source.RawCell(column).ToString());
        return id.Length == 0 ? throw new BadInputException(source.Place, "The id is empty. Give every row one.")
            : ids.Count > TableLimits.MaxClusters ? throw new BadInputException(source.Place, $"There are more than the limit of {Number(TableLimits.MaxClusters)} ids. Join the files first.")
            : ids.Encode(id);
    }

    private static BadInputException Duplicate(RowSource source, string id) => new(source.Place, $"The id '{Shorten(id)}' occurs twice. Give every row an id of its own.");
}
