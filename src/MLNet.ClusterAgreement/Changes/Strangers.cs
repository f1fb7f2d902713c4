using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Finds the groups of rows that the previous model put in a cluster only because it must put every row
/// somewhere. They are no evidence that the cluster lives on.
/// </summary>
internal static class Strangers
{
    // In squared distances: over three times as far from the old centre as from the new one.
    private const double FarAgainstSpread = 10;

    // Also squared: a group that has gone under a third of the way to the next old centre has only drifted.
    private const double FarAgainstNextCentre = 0.1;
    private const double MostOfCluster = 0.8;
    private const double PartOfCluster = 0.1;

    /// <summary>The flows of strangers. None unless both models show their distances.</summary>
    internal static IdFlow[] Among(IdFlow[] flows, Distances before, Distances after)
    {
        if (before.OfRow.Count == 0 || after.OfRow.Count == 0)
        {
            return [];
        }

        ILookup<(uint, uint), (RowDistance Old, RowDistance New)> rows = before
            .OfRow.Where(row => after.OfRow.ContainsKey(row.Key))
            .Select(row => (Old: row.Value, New: after.OfRow[row.Key]))
            .ToLookup(row => (row.Old.Number, row.New.Number));
        double Median(IdFlow flow, Func<(RowDistance Old, RowDistance New), double> figure)
        {
            double[] figures = [.. rows[(flow.From, flow.To)].Select(figure).Order()];
            return figures[figures.Length / 2];
        }

        Dictionary<uint, long> newSizes = flows
            .GroupBy(flow => flow.To)
            .ToDictionary(group => group.Key, group => group.Sum(flow => flow.Count));
        Dictionary<IdFlow, double> remoteness = flows
            .Where(flow => rows.Contains((flow.From, flow.To)) && flow.Count >= PartOfCluster * newSizes[flow.To])
            .ToDictionary(
                flow => flow,
                flow => Median(flow, row => row.Old.Nearest) / Median(flow, row => row.New.Nearest)
            );

        // The models may scale their features differently. The cluster that fits its old place best shows by how much.
        double usual = remoteness
            .Where(flow => flow.Key.Count >= MostOfCluster * newSizes[flow.Key.To] && flow.Value > 0)
            .Select(flow => flow.Value)
            .DefaultIfEmpty(double.NaN)
            .Min();
        IEnumerable<IdFlow> far = remoteness.Keys.Where(flow =>
            remoteness[flow] > FarAgainstSpread * usual
            && Median(flow, row => row.Old.Nearest / row.Old.Second) > FarAgainstNextCentre
        );

        // The centre of a cluster that splits lies between its parts, and so is far from several.
        bool IsPartOfSplit(IdFlow flow) =>
            remoteness.Any(other =>
                other.Key != flow && other.Key.From == flow.From && other.Value > FarAgainstSpread * usual
            );
        return [.. far.Where(flow => !IsPartOfSplit(flow))];
    }

    /// <summary>A row's cluster, and its squared distances from the two nearest centres.</summary>
    internal readonly record struct RowDistance(uint Number, float Nearest, float Second);

    internal sealed record Distances(Dictionary<DataViewRowId, RowDistance> OfRow)
    {
        internal static Distances Read(
            IDataView scored,
            DataViewSchema.Column numbers,
            CancellationToken cancellationToken
        )
        {
            Dictionary<DataViewRowId, RowDistance> ofRow = [];
            if (CentreDistances.Find(scored.Schema) is not { } scores)
            {
                return new Distances(ofRow);
            }

            using DataViewRowCursor cursor = scored.GetRowCursor([numbers, scores]);
            (ValueGetter<DataViewRowId> getId, ValueGetter<uint> getNumber) = (
                cursor.GetIdGetter(),
                cursor.GetGetter<uint>(numbers)
            );
            ValueGetter<VBuffer<float>> getScore = cursor.GetGetter<VBuffer<float>>(scores);
            (DataViewRowId id, uint number, VBuffer<float> score) = (default, 0, default);
            while (cursor.MoveNext())
            {
                cancellationToken.ThrowIfCancellationRequested();
                getId(ref id);
                getNumber(ref number);
                getScore(ref score);
                float[] nearest = [.. score.DenseValues().Order().Take(2)];
                if (number != 0 && float.IsFinite(nearest[0]))
                {
                    ofRow[id] = new RowDistance(number, Math.Max(0, nearest[0]), nearest[^1]);
                }
            }

            return new Distances(ofRow);
        }
    }
}
