using System.Numerics.Tensors;

namespace MLNet.ClusterAgreement;

/// <summary>
/// The value to expect of a ranking's winner on new rows. With v the values and z a draw of their errors, v + z
/// and v - z are independent, so one picks the winner and the other scores it.
/// </summary>
internal sealed class WinnersLuck
{
    /// <summary>Those behind so many others hardly ever win by luck, and the work grows with the square.</summary>
    internal const int MaxCandidates = 200;

    private const int Draws = 4000;
    private const int UnitsInChunk = 512;

    // A candidate whose error follows from the others' but for this share of its variance has none of its own.
    private const double Rounding = 1e-10;

    private readonly AgreementIndex _index;
    private readonly double[] _values;
    private readonly double[][] _covariance;

    /// <param name="candidates">The leading candidates, best first, with a defined jackknife.</param>
    /// <param name="index">Their index.</param>
    internal WinnersLuck(IReadOnlyList<LeaveOuts> candidates, AgreementIndex index)
    {
        _index = index;
        _values = [.. candidates.Select(candidate => candidate.Value)];
        _covariance = Covariance(candidates);
    }

    internal double CorrectedValue()
    {
        double[][] root = CholeskyRoot(_covariance);
        double[] losses = Array.ConvertAll(_values, _index.Loss);
        double[] normals = new double[losses.Length];
        double[] errors = new double[losses.Length];
        var random = new Random(0);

        // How much the candidate that is picked by v + z loses by v - z, against the value of the best.
        double Regret(int sign)
        {
            int picked = 0;
            for (int other = 1; other < losses.Length; other++)
            {
                picked =
                    losses[other] + (sign * errors[other]) < losses[picked] + (sign * errors[picked]) ? other : picked;
            }

            return losses[picked] - losses[0] - (sign * errors[picked]);
        }

        double regret = 0;
        for (int draw = 0; draw < Draws; draw++)
        {
            for (int candidate = 0; candidate < losses.Length; candidate++)
            {
                normals[candidate] = NormalDistribution.Draw(random);
                errors[candidate] = TensorPrimitives.Dot<double>(root[candidate], normals.AsSpan(0, candidate + 1));
            }

            // The errors of a winner that stays the winner cancel exactly.
            regret += (Regret(1) + Regret(-1)) / (2 * Draws);
        }

        return Math.Clamp(_values[0] + (_index.HigherIsBetter ? -regret : regret), _index.Minimum, _index.Maximum);
    }

    /// <summary>The lower triangle of the jackknife's covariance.</summary>
    private static double[][] Covariance(IReadOnlyList<LeaveOuts> candidates)
    {
        int unitCount = candidates.Max(candidate => candidate.UnitCount);
        double[][] products = [.. candidates.Select((_, place) => new double[place + 1])];
        double[][] chunk = [.. candidates.Select(_ => new double[UnitsInChunk])];
        double[] sums = new double[candidates.Count];
        double[] weights = new double[UnitsInChunk];
        double[] weighted = new double[UnitsInChunk];
        double total = 0;
        for (int start = 0; start < unitCount; start += UnitsInChunk)
        {
            Array.Clear(weights);
            for (int place = 0; place < candidates.Count; place++)
            {
                Read(candidates[place], start, chunk[place], weights);
            }

            total += weights.Sum();
            for (int place = 0; place < candidates.Count; place++)
            {
                TensorPrimitives.Multiply<double>(chunk[place], weights, weighted);
                sums[place] += TensorPrimitives.Sum<double>(weighted);
                for (int other = 0; other <= place; other++)
                {
                    products[place][other] += TensorPrimitives.Dot<double>(weighted, chunk[other]);
                }
            }
        }

        double Centred(double product, int place, int other) =>
            (total - 1) / total * (product - (sums[place] * sums[other] / total));
        return
        [
            .. products.Select(
                (row, place) => row.Select((product, other) => Centred(product, place, other)).ToArray()
            ),
        ];
    }

    private static void Read(LeaveOuts candidate, int start, double[] changes, double[] weights)
    {
        Array.Clear(changes);
        for (int unit = start; unit < Math.Min(candidate.UnitCount, start + UnitsInChunk); unit++)
        {
            changes[unit - start] = candidate.ChangeAt(unit);
            if (weights[unit - start] == 0)
            {
                weights[unit - start] = candidate.WeightAt(unit);
            }
        }
    }

    private static double[][] CholeskyRoot(double[][] covariance)
    {
        double[][] root = Array.ConvertAll(covariance, row => new double[row.Length]);
        for (int row = 0; row < root.Length; row++)
        {
            double Rest(int column) =>
                covariance[row][column]
                - TensorPrimitives.Dot<double>(root[row].AsSpan(0, column), root[column].AsSpan(0, column));
            for (int column = 0; column < row; column++)
            {
                root[row][column] = root[column][column] > 0 ? Rest(column) / root[column][column] : 0;
            }

            root[row][row] = Rest(row) > Rounding * Math.Abs(covariance[row][row]) ? Math.Sqrt(Rest(row)) : 0;
        }

        return root;
    }
}
