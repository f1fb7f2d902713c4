using System.Numerics;
using static MLNet.ClusterAgreement.Tests.Fraction;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>
/// The pair-counting indices in exact arithmetic, written from the paper's tables without the library's code.
/// </summary>
internal static class ExactIndices
{
    private static readonly string[] ZeroWhereUndefined =
    [
        "FowlkesMallows",
        "Sorgenfrei",
        "SokalSneathGeometric",
        "Warrens",
        "Doolittle",
        "Phi",
    ];

    internal static BigInteger[] PairsOneByOne(int[] reference, int[] predicted)
    {
        var pairs = new BigInteger[4];
        for (int x = 0; x < reference.Length; x++)
        {
            for (int y = 0; y < x; y++)
            {
                pairs[(reference[x] == reference[y] ? 0 : 2) + (predicted[x] == predicted[y] ? 0 : 1)]++;
            }
        }

        return pairs;
    }

    internal static BigInteger[] PairsOf(IReadOnlyCollection<MatchingCell> cells)
    {
        BigInteger Joined<T>(Func<MatchingCell, T> cluster) =>
            cells
                .GroupBy(cluster, cell => (BigInteger)cell.Count)
                .Select(group => group.Aggregate(BigInteger.Add))
                .Select(n => n * (n - 1) / 2)
                .Aggregate(BigInteger.Add);

        BigInteger a = Joined(cell => cell),
            p = Joined(cell => cell.Row),
            q = Joined(cell => cell.Column);
        return [a, p - a, q - a, Joined(_ => 0) - p - q + a];
    }

    internal static Fraction Value(string index, BigInteger[] pairs)
    {
        if (pairs[1].IsZero && pairs[2].IsZero)
        {
            return index switch
            {
                "Johnson" => 2,
                "Minkowski" => 0,
                _ => 1,
            };
        }

        Fraction value = FirstFormula(index, pairs[0], pairs[1], pairs[2], pairs[3]);
        return value.IsNaN && ZeroWhereUndefined.Contains(index) ? 0 : value;
    }

    /// <summary>"Formula 2", with the misprints corrected.</summary>
    internal static Fraction SecondFormula(string index, BigInteger[] pairs)
    {
        Fraction t = pairs[0],
            p = pairs[0] + pairs[1],
            q = pairs[0] + pairs[2],
            n = pairs.Aggregate(BigInteger.Add);
        Fraction w = t / p,
            v = t / q,
            ws = (n + t - p - q) / (n - p),
            vs = (n + t - p - q) / (n - q);
        Fraction aw = ((n * t) - (p * q)) / (p * (n - q)),
            av = ((n * t) - (p * q)) / (q * (n - p));
        Fraction r = ((p * w) + (q * v) + ((n - p) * ws) + ((n - q) * vs)) / (2 * n);
        return index switch
        {
            "WallaceRecall" => w,
            "WallacePrecision" => v,
            "SeparationRecall" => ws,
            "SeparationPrecision" => vs,
            "AdjustedWallaceRecall" => aw,
            "AdjustedWallacePrecision" => av,
            "Jaccard" => w * v / (w + v - (w * v)),
            "Dice" => 2 * w * v / (w + v),
            "Kulczynski" => (w + v) / 2,
            "BraunBlanquet" => Min(w, v),
            "Simpson" => Max(w, v),
            "FowlkesMallows" => (w * v).Sqrt(),
            "Sorgenfrei" => w * v,
            "SokalSneath" => w * v / ((2 * (w + v)) - (3 * w * v)),
            "McConnaughey" => w + v - 1,
            "Johnson" => w + v,
            "VanDerMaarel" => (4 * w * v / (w + v)) - 1,
            "Legendre" => 3 * w * v / (w + v + (w * v)),
            "Rand" => r,
            "RogersTanimoto" => r / (2 - r),
            "Hamann" => (2 * r) - 1,
            "SokalSneathMatching" => 2 * r / (r + 1),
            "SokalSneathGeometric" => (w * v * ws * vs).Sqrt(),
            "SokalSneathArithmetic" => (w + v + ws + vs) / 4,
            "RogotGoldberg" => (w * v / (w + v)) + (ws * vs / (ws + vs)),
            "Warrens" => 4 / ((1 / w) + (1 / v) + (1 / ws) + (1 / vs)),
            "Doolittle" => aw * av,
            "Phi" => aw.Sign * (aw * av).Sqrt(),
            "Loevinger" => aw.Sign < 0 ? Min(aw, av) : Max(aw, av),
            "AdjustedRand" => 2 * aw * av / (aw + av),
            "Fleiss" => (aw + av) / 2,
            "Peirce" => w + ws - 1,
            "GoodmanKruskal" => (w + ws - 1) / ((w * ws) + ((1 - w) * (1 - ws))),
            "Minkowski" => (1 - (2 * w) + (w / v)).Sqrt(),
            "F2" => 5 * w * v / (w + (4 * v)),
            "FHalf" => 5 * w * v / ((4 * w) + v),
            _ => throw new ArgumentException(index),
        };
    }

    private static Fraction FirstFormula(string index, Fraction a, Fraction b, Fraction c, Fraction d)
    {
        Fraction cross = (a * d) - (b * c),
            left = (a + b) * (b + d),
            right = (a + c) * (c + d);
        return index switch
        {
            "WallaceRecall" => a / (a + b),
            "WallacePrecision" => a / (a + c),
            "SeparationRecall" => d / (c + d),
            "SeparationPrecision" => d / (b + d),
            "AdjustedWallaceRecall" => cross / left,
            "AdjustedWallacePrecision" => cross / right,
            "Jaccard" => a / (a + b + c),
            "Dice" => 2 * a / ((2 * a) + b + c),
            "Kulczynski" => (a / (2 * (a + b))) + (a / (2 * (a + c))),
            "BraunBlanquet" => a / (a + Max(b, c)),
            "Simpson" => a / (a + Min(b, c)),
            "FowlkesMallows" => a / ((a + b) * (a + c)).Sqrt(),
            "Sorgenfrei" => a * a / ((a + b) * (a + c)),
            "SokalSneath" => a / (a + (2 * (b + c))),
            "McConnaughey" => ((a * a) - (b * c)) / ((a + b) * (a + c)),
            "Johnson" => (a / (a + b)) + (a / (a + c)),
            "VanDerMaarel" => ((2 * a) - b - c) / ((2 * a) + b + c),
            "Legendre" => 3 * a / ((3 * a) + b + c),
            "Rand" => (a + d) / (a + b + c + d),
            "RogersTanimoto" => (a + d) / (a + d + (2 * (b + c))),
            "Hamann" => (a + d - b - c) / (a + b + c + d),
            "SokalSneathMatching" => 2 * (a + d) / ((2 * (a + d)) + b + c),
            "SokalSneathGeometric" => a * d / (left * right).Sqrt(),
            "SokalSneathArithmetic" => ((a / (a + b)) + (a / (a + c)) + (d / (b + d)) + (d / (c + d))) / 4,
            "RogotGoldberg" => (a / ((2 * a) + b + c)) + (d / (b + c + (2 * d))),
            "Warrens" => 4 * a * d / ((4 * a * d) + ((a + d) * (b + c))),
            "Doolittle" => cross * cross / (left * right),
            "Phi" => cross / (left * right).Sqrt(),
            "Loevinger" => cross / Min(left, right),
            "AdjustedRand" => 2 * cross / (left + right),
            "Fleiss" => (cross / (2 * left)) + (cross / (2 * right)),
            "Peirce" => cross / ((a + b) * (c + d)),
            "GoodmanKruskal" => cross / ((a * d) + (b * c)),
            "Minkowski" => ((b + c) / (a + b)).Sqrt(),
            "F2" => 5 * a / ((4 * (a + b)) + a + c),
            "FHalf" => 5 * a / (a + b + (4 * (a + c))),
            _ => throw new ArgumentException(index),
        };
    }
}
