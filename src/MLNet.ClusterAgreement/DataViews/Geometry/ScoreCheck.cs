using Microsoft.ML;
using Microsoft.ML.Data;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Notices that a model measured its distances in other features. Its Score has the squared distance to each
/// centre, so two rows and a centre must make a triangle.
/// </summary>
internal sealed class ScoreCheck(DataViewSchema schema) : IRowWatcher
{
    private const int RowsChecked = 100;

    // ML.NET works out a squared distance from squared lengths, in single precision.
    private const double Rounding = 1e-4;
    private const double Slack = 1.05;

    private readonly List<double[]> _distances = [];

    public DataViewSchema.Column? Column { get; } = CentreDistances.Find(schema);

    public Action<ViewRows, bool> Open(DataViewRow row, FeatureReader features)
    {
        ValueGetter<VBuffer<float>>? getScore = Column is { } column ? row.GetGetter<VBuffer<float>>(column) : null;
        VBuffer<float> score = default;
        return (_, isUsed) =>
        {
            if (getScore is not null && isUsed && _distances.Count < RowsChecked)
            {
                getScore(ref score);
                _distances.Add([.. score.DenseValues().Select(square => Math.Sqrt(square))]);
            }
        };
    }

    internal IEnumerable<AgreementWarning> Warnings(FeatureRows rows)
    {
        if (rows.Points is { Unit: 1, Origin: null } && !AreTriangles(rows.Points.Original))
        {
            yield return new(
                AgreementWarningCode.OtherFeatures,
                $"The model's Score shows that it measured other distances than those in '{DisplayText.Shorten(rows.Column.Name)}'. "
                    + "To judge the clusters as the model saw them, set FeatureColumnName to the column that it was trained on."
            );
        }
    }

    private bool AreTriangles(Points points)
    {
        for (int first = 0; first < _distances.Count; first++)
        {
            double[] dense = Array.ConvertAll(points.ToDense(first), value => (double)value);
            for (int second = 0; second < first; second++)
            {
                double squares = points.SquaredLength(first) + points.SquaredLength(second);
                double apart = Math.Sqrt(Math.Max(0, squares - (2 * points.Dot(second, dense))));
                double error = Math.Sqrt(Rounding * squares);
                foreach ((double x, double y) in _distances[first].Zip(_distances[second]))
                {
                    if (apart > (Slack * (x + y)) + error || Math.Abs(x - y) > (Slack * apart) + error + (Rounding * x))
                    {
                        return false;
                    }
                }
            }
        }

        return true;
    }
}
