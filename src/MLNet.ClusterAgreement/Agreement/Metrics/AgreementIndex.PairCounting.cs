namespace MLNet.ClusterAgreement;

public partial class AgreementIndex
{
    /// <summary>W: the share of pairs joined in the reference that the prediction joins too. From 0 to 1.</summary>
    public static PairCountingIndex WallaceRecall { get; } =
        new(
            nameof(WallaceRecall),
            IndexFamily.Wallace,
            0,
            1,
            "a / (a + b)",
            "Wallace (1983)",
            PairFormulas.WallaceRecall,
            MistakeWeights.SplitsOnly
        );

    /// <summary>V: the share of pairs joined in the prediction that the reference joins too. From 0 to 1.</summary>
    public static PairCountingIndex WallacePrecision { get; } =
        new(
            nameof(WallacePrecision),
            IndexFamily.Wallace,
            0,
            1,
            "a / (a + c)",
            "Wallace (1983)",
            PairFormulas.WallacePrecision,
            MistakeWeights.MergesOnly
        );

    /// <summary>
    /// W*: the share of pairs apart in the reference that the prediction keeps apart too. From 0 to 1.
    /// </summary>
    public static PairCountingIndex SeparationRecall { get; } =
        new(
            nameof(SeparationRecall),
            IndexFamily.RandLike,
            0,
            1,
            "d / (c + d)",
            "Warrens and van der Hoef",
            PairFormulas.SeparationRecall,
            MistakeWeights.MergesOnly
        );

    /// <summary>
    /// V*: the share of pairs apart in the prediction that the reference keeps apart too. From 0 to 1.
    /// </summary>
    public static PairCountingIndex SeparationPrecision { get; } =
        new(
            nameof(SeparationPrecision),
            IndexFamily.RandLike,
            0,
            1,
            "d / (b + d)",
            "Warrens and van der Hoef",
            PairFormulas.SeparationPrecision,
            MistakeWeights.SplitsOnly
        );

    /// <summary>AW: W corrected for chance. It falls when reference clusters are split. At most 1.</summary>
    public static PairCountingIndex AdjustedWallaceRecall { get; } =
        new(
            nameof(AdjustedWallaceRecall),
            IndexFamily.ChanceCorrected,
            double.NegativeInfinity,
            1,
            "(ad - bc) / ((a + b)(b + d))",
            "Severiano et al. (2011)",
            PairFormulas.AdjustedWallaceRecall,
            MistakeWeights.SplitsOnly
        );

    /// <summary>AV: V corrected for chance. It falls when predicted clusters mix labels. At most 1.</summary>
    public static PairCountingIndex AdjustedWallacePrecision { get; } =
        new(
            nameof(AdjustedWallacePrecision),
            IndexFamily.ChanceCorrected,
            double.NegativeInfinity,
            1,
            "(ad - bc) / ((a + c)(c + d))",
            "Severiano et al. (2011)",
            PairFormulas.AdjustedWallacePrecision,
            MistakeWeights.MergesOnly
        );

    /// <summary>The share of pairs joined in either partition that are joined in both. From 0 to 1.</summary>
    public static PairCountingIndex Jaccard { get; } =
        new(
            nameof(Jaccard),
            IndexFamily.Wallace,
            0,
            1,
            "a / (a + b + c)",
            "Jaccard (1912)",
            PairFormulas.Jaccard,
            MistakeWeights.Even
        );

    /// <summary>The harmonic mean of W and V, also called pairwise F1. From 0 to 1.</summary>
    public static PairCountingIndex Dice { get; } =
        new(
            nameof(Dice),
            IndexFamily.Wallace,
            0,
            1,
            "2a / (2a + b + c)",
            "Gleason (1920), Dice (1945)",
            PairFormulas.Dice,
            MistakeWeights.Even
        );

    /// <summary>The arithmetic mean of W and V. From 0 to 1.</summary>
    public static PairCountingIndex Kulczynski { get; } =
        new(
            nameof(Kulczynski),
            IndexFamily.Wallace,
            0,
            1,
            "(a / (a + b) + a / (a + c)) / 2",
            "Kulczyński (1927)",
            PairFormulas.Kulczynski,
            MistakeWeights.ByWallace
        );

    /// <summary>The lower of W and V. From 0 to 1.</summary>
    public static PairCountingIndex BraunBlanquet { get; } =
        new(
            nameof(BraunBlanquet),
            IndexFamily.Wallace,
            0,
            1,
            "a / (a + max(b, c))",
            "Braun-Blanquet (1932)",
            PairFormulas.BraunBlanquet,
            MistakeWeights.CommonerKind
        );

    /// <summary>The higher of W and V. From 0 to 1.</summary>
    public static PairCountingIndex Simpson { get; } =
        new(
            nameof(Simpson),
            IndexFamily.Wallace,
            0,
            1,
            "a / (a + min(b, c))",
            "Simpson (1943)",
            PairFormulas.Simpson,
            MistakeWeights.RarerKind
        );

    /// <summary>The geometric mean of W and V. From 0 to 1.</summary>
    public static PairCountingIndex FowlkesMallows { get; } =
        new(
            nameof(FowlkesMallows),
            IndexFamily.Wallace,
            0,
            1,
            "a / sqrt((a + b)(a + c))",
            "Ochiai (1957), Fowlkes and Mallows (1983)",
            PairFormulas.FowlkesMallows,
            MistakeWeights.ByWallace
        );

    /// <summary>The product of W and V. From 0 to 1.</summary>
    public static PairCountingIndex Sorgenfrei { get; } =
        new(
            nameof(Sorgenfrei),
            IndexFamily.Wallace,
            0,
            1,
            "a² / ((a + b)(a + c))",
            "Sorgenfrei (1958)",
            PairFormulas.Sorgenfrei,
            MistakeWeights.ByWallace
        );

    /// <summary>The Jaccard index with disagreements counted twice. From 0 to 1.</summary>
    public static PairCountingIndex SokalSneath { get; } =
        new(
            nameof(SokalSneath),
            IndexFamily.Wallace,
            0,
            1,
            "a / (a + 2b + 2c)",
            "Sokal and Sneath (1963)",
            PairFormulas.SokalSneath,
            MistakeWeights.Even
        );

    /// <summary>W + V - 1. From -1 to 1.</summary>
    public static PairCountingIndex McConnaughey { get; } =
        new(
            nameof(McConnaughey),
            IndexFamily.Wallace,
            -1,
            1,
            "(a² - bc) / ((a + b)(a + c))",
            "McConnaughey (1964)",
            PairFormulas.McConnaughey,
            MistakeWeights.ByWallace
        );

    /// <summary>The sum of W and V. From 0 to 2.</summary>
    public static PairCountingIndex Johnson { get; } =
        new(
            nameof(Johnson),
            IndexFamily.Wallace,
            0,
            2,
            "a / (a + b) + a / (a + c)",
            "Johnson (1967)",
            PairFormulas.Johnson,
            MistakeWeights.ByWallace
        );

    /// <summary>Twice the Dice index, less 1. From -1 to 1.</summary>
    public static PairCountingIndex VanDerMaarel { get; } =
        new(
            nameof(VanDerMaarel),
            IndexFamily.Wallace,
            -1,
            1,
            "(2a - b - c) / (2a + b + c)",
            "Van der Maarel (1969)",
            PairFormulas.VanDerMaarel,
            MistakeWeights.Even
        );

    /// <summary>The Jaccard index with agreements counted three times. From 0 to 1.</summary>
    public static PairCountingIndex Legendre { get; } =
        new(
            nameof(Legendre),
            IndexFamily.Wallace,
            0,
            1,
            "3a / (3a + b + c)",
            "Legendre and Legendre (1998)",
            PairFormulas.Legendre,
            MistakeWeights.Even
        );

    /// <summary>The share of all pairs on which the partitions agree. From 0 to 1.</summary>
    public static PairCountingIndex Rand { get; } =
        new(
            nameof(Rand),
            IndexFamily.RandLike,
            0,
            1,
            "(a + d) / (a + b + c + d)",
            "Sokal and Michener (1958), Rand (1971)",
            PairFormulas.Rand,
            MistakeWeights.Even
        );

    /// <summary>The Rand index with disagreements counted twice. From 0 to 1.</summary>
    public static PairCountingIndex RogersTanimoto { get; } =
        new(
            nameof(RogersTanimoto),
            IndexFamily.RandLike,
            0,
            1,
            "(a + d) / (a + 2b + 2c + d)",
            "Rogers and Tanimoto (1960)",
            PairFormulas.RogersTanimoto,
            MistakeWeights.Even
        );

    /// <summary>Twice the Rand index, less 1. From -1 to 1.</summary>
    public static PairCountingIndex Hamann { get; } =
        new(
            nameof(Hamann),
            IndexFamily.RandLike,
            -1,
            1,
            "(a - b - c + d) / (a + b + c + d)",
            "Hamann (1961)",
            PairFormulas.Hamann,
            MistakeWeights.Even
        );

    /// <summary>The Rand index with agreements counted twice. From 0 to 1.</summary>
    public static PairCountingIndex SokalSneathMatching { get; } =
        new(
            nameof(SokalSneathMatching),
            IndexFamily.RandLike,
            0,
            1,
            "2(a + d) / (2a + b + c + 2d)",
            "Sokal and Sneath (1963)",
            PairFormulas.SokalSneathMatching,
            MistakeWeights.Even
        );

    /// <summary>The square root of the product of W, V, W* and V*. From 0 to 1.</summary>
    public static PairCountingIndex SokalSneathGeometric { get; } =
        new(
            nameof(SokalSneathGeometric),
            IndexFamily.RandLike,
            0,
            1,
            "ad / sqrt((a + b)(a + c)(b + d)(c + d))",
            "Sokal and Sneath (1963)",
            PairFormulas.SokalSneathGeometric,
            MistakeWeights.ByAllBlocks
        );

    /// <summary>The arithmetic mean of W, V, W* and V*. From 0 to 1.</summary>
    public static PairCountingIndex SokalSneathArithmetic { get; } =
        new(
            nameof(SokalSneathArithmetic),
            IndexFamily.RandLike,
            0,
            1,
            "(a / (a + b) + a / (a + c) + d / (b + d) + d / (c + d)) / 4",
            "Sokal and Sneath (1963)",
            PairFormulas.SokalSneathArithmetic,
            MistakeWeights.ByAllBlocks
        );

    /// <summary>The mean of the Dice indices of joined pairs and of separated pairs. From 0 to 1.</summary>
    public static PairCountingIndex RogotGoldberg { get; } =
        new(
            nameof(RogotGoldberg),
            IndexFamily.RandLike,
            0,
            1,
            "a / (2a + b + c) + d / (b + c + 2d)",
            "Rogot and Goldberg (1966)",
            PairFormulas.RogotGoldberg,
            MistakeWeights.Even
        );

    /// <summary>The harmonic mean of W, V, W* and V*. From 0 to 1.</summary>
    public static PairCountingIndex Warrens { get; } =
        new(
            nameof(Warrens),
            IndexFamily.RandLike,
            0,
            1,
            "4ad / (4ad + (a + d)(b + c))",
            "Warrens (2008)",
            PairFormulas.Warrens,
            MistakeWeights.Even
        );

    /// <summary>The product of AW and AV. It has no sign, so it also grows below chance. From 0 to 1.</summary>
    public static PairCountingIndex Doolittle { get; } =
        new(
            nameof(Doolittle),
            IndexFamily.ChanceCorrected,
            0,
            1,
            "(ad - bc)² / ((a + b)(a + c)(b + d)(c + d))",
            "Doolittle (1885)",
            PairFormulas.Doolittle,
            MistakeWeights.ByAdjustedWallace
        );

    /// <summary>The geometric mean of AW and AV, with their sign. From -1 to 1.</summary>
    public static PairCountingIndex Phi { get; } =
        new(
            nameof(Phi),
            IndexFamily.ChanceCorrected,
            -1,
            1,
            "(ad - bc) / sqrt((a + b)(a + c)(b + d)(c + d))",
            "Yule (1912)",
            PairFormulas.Phi,
            MistakeWeights.ByAdjustedWallace
        );

    /// <summary>Whichever of AW and AV has the larger magnitude. At most 1.</summary>
    public static PairCountingIndex Loevinger { get; } =
        new(
            nameof(Loevinger),
            IndexFamily.ChanceCorrected,
            double.NegativeInfinity,
            1,
            "(ad - bc) / min((a + b)(b + d), (a + c)(c + d))",
            "Loevinger (1947)",
            PairFormulas.Loevinger,
            MistakeWeights.RarerKind
        );

    /// <summary>
    /// The Rand index corrected for chance: the harmonic mean of AW and AV. Large clusters dominate it. From -0.5 to 1.
    /// </summary>
    public static PairCountingIndex AdjustedRand { get; } =
        new(
            nameof(AdjustedRand),
            IndexFamily.ChanceCorrected,
            -0.5,
            1,
            "2(ad - bc) / ((a + b)(b + d) + (a + c)(c + d))",
            "Cohen (1960), Hubert and Arabie (1985)",
            PairFormulas.AdjustedRand,
            MistakeWeights.Even
        );

    /// <summary>The arithmetic mean of AW and AV. At most 1.</summary>
    public static PairCountingIndex Fleiss { get; } =
        new(
            nameof(Fleiss),
            IndexFamily.ChanceCorrected,
            double.NegativeInfinity,
            1,
            "((ad - bc) / ((a + b)(b + d)) + (ad - bc) / ((a + c)(c + d))) / 2",
            "Fleiss (1975)",
            PairFormulas.Fleiss,
            MistakeWeights.ByAdjustedWallace
        );

    /// <summary>
    /// W + W* - 1: the share of same-class pairs that are joined, less the share of other pairs that are. 0 is chance.
    /// From -1 to 1.
    /// </summary>
    public static PairCountingIndex Peirce { get; } =
        new(
            nameof(Peirce),
            IndexFamily.RandLike,
            -1,
            1,
            "(ad - bc) / ((a + b)(c + d))",
            "Peirce (1884)",
            PairFormulas.Peirce,
            MistakeWeights.ByRecalls
        );

    /// <summary>
    /// Yule's Q. 0 is chance. It is 1 as soon as the clusters only split classes, or only merge them. From -1 to 1.
    /// </summary>
    public static PairCountingIndex GoodmanKruskal { get; } =
        new(
            nameof(GoodmanKruskal),
            IndexFamily.RandLike,
            -1,
            1,
            "(ad - bc) / (ad + bc)",
            "Yule (1900), Goodman and Kruskal (1954)",
            PairFormulas.GoodmanKruskal,
            MistakeWeights.ByRecalls
        );

    /// <summary>
    /// The root of the number of wrong pairs for each pair that the reference joins. Lower is better. 0 or more.
    /// </summary>
    public static PairCountingIndex Minkowski { get; } =
        new(
            nameof(Minkowski),
            IndexFamily.Wallace,
            0,
            double.PositiveInfinity,
            "sqrt((b + c) / (a + b))",
            "Jardine and Sibson (1971)",
            PairFormulas.Minkowski,
            MistakeWeights.Even,
            higherIsBetter: false
        );

    /// <summary>
    /// The pairwise F-measure in which a split pair costs four times as much as a merged one. From 0 to 1.
    /// </summary>
    public static PairCountingIndex F2 { get; } =
        new(
            nameof(F2),
            IndexFamily.Wallace,
            0,
            1,
            "5a / (5a + 4b + c)",
            "Van Rijsbergen (1979)",
            PairFormulas.F2,
            MistakeWeights.SplitsFourfold
        );

    /// <summary>
    /// The pairwise F-measure in which a merged pair costs four times as much as a split one. From 0 to 1.
    /// </summary>
    public static PairCountingIndex FHalf { get; } =
        new(
            nameof(FHalf),
            IndexFamily.Wallace,
            0,
            1,
            "5a / (5a + b + 4c)",
            "Van Rijsbergen (1979)",
            PairFormulas.FHalf,
            MistakeWeights.MergesFourfold
        );
}
