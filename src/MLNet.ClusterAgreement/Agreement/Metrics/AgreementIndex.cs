using System.Diagnostics.CodeAnalysis;
using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Describes one index of agreement. There is one immutable instance of each, so they compare by reference.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public partial class AgreementIndex
{
    private readonly Func<ClusterAgreementMetrics, double> _compute;

    private protected AgreementIndex(
        string name,
        IndexFamily family,
        double minimum,
        double maximum,
        string formula,
        string source,
        Func<ClusterAgreementMetrics, double> compute,
        bool higherIsBetter = true
    ) =>
        (Name, Family, Minimum, Maximum, Formula, Source, _compute, HigherIsBetter) = (
            name,
            family,
            minimum,
            maximum,
            formula,
            source,
            compute,
            higherIsBetter
        );

    /// <summary>Every index. An index keeps its place from release to release.</summary>
    public static IReadOnlyList<AgreementIndex> All => Catalogue.All;

    /// <summary>
    /// The pair-counting indices: the six blocks, the three families in the order of the paper's tables, and five more.
    /// </summary>
    public static IReadOnlyList<PairCountingIndex> PairCounting => Catalogue.PairCounting;

    /// <summary>
    /// The name, which is also that of the property of <see cref="ClusterAgreementMetrics"/> and the key in JSON.
    /// </summary>
    public string Name { get; }

    /// <summary>The family.</summary>
    public IndexFamily Family { get; }

    /// <summary>A bound below which no value lies. It may be negative infinity.</summary>
    public double Minimum { get; }

    /// <summary>A bound above which no value lies. It may be positive infinity.</summary>
    public double Maximum { get; }

    /// <summary>Whether a higher value means better agreement.</summary>
    public bool HigherIsBetter { get; }

    /// <summary>The definition, in plain text. For a, b, c and d see <see cref="PairCounts"/>.</summary>
    public string Formula { get; }

    /// <summary>Where the index comes from.</summary>
    public string Source { get; }

    /// <summary>The indices that cost next to nothing, and are in JSON unless others are asked for.</summary>
    internal static IEnumerable<AgreementIndex> PairCountingAndMacro =>
        All.Where(index => index is PairCountingIndex || index.Family == IndexFamily.Macro);

    /// <summary>Finds an index by its name in any letter case, or by "ARI", "NMI" or "AMI".</summary>
    /// <exception cref="ArgumentException">No index has that name.</exception>
    public static AgreementIndex Parse(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return TryParse(name, out AgreementIndex? index)
            ? index
            : throw new ArgumentException(
                $"There is no index '{DisplayText.Shorten(name)}'. Use ARI, NMI, AMI or one of: {string.Join(", ", All)}.",
                nameof(name)
            );
    }

    /// <summary>Like <see cref="Parse"/>, but gives false for an unknown name.</summary>
    public static bool TryParse([NotNullWhen(true)] string? name, [NotNullWhen(true)] out AgreementIndex? index)
    {
        name = name?.Trim();
        index = name?.ToUpperInvariant() switch
        {
            "ARI" => AdjustedRand,
            "NMI" => NormalizedMutualInformation,
            "AMI" => AdjustedMutualInformation,
            _ => All.FirstOrDefault(candidate => candidate.Name.Equals(name, StringComparison.OrdinalIgnoreCase)),
        };
        return index is not null;
    }

    /// <summary>The <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    /// <summary>The value for identical partitions, where that is the same for all.</summary>
    internal double Perfect => HigherIsBetter ? Maximum : Minimum;

    /// <summary>How its shortfall is divided between splits and merges. Null if it can't be.</summary>
    internal MistakeWeighing? Weighing { get; private protected init; }

    internal bool CanBeExplained => Weighing is not null;

    internal bool HasInterval => this is PairCountingIndex || this == BalancedAdjustedRand;

    /// <summary>For an index that has an interval.</summary>
    internal virtual IndexJackknife JackknifeIn(ClusterAgreementMetrics metrics) =>
        new BalancedJackknife(metrics.Table.Counts);

    internal void RequireInterval(string parameter)
    {
        if (!HasInterval)
        {
            throw new ArgumentException(
                $"{Name} has no confidence interval. Use a pair-counting index, such as AdjustedRand, or BalancedAdjustedRand.",
                parameter
            );
        }
    }

    internal double ValueOf(ClusterAgreementMetrics metrics) => InRange(_compute(metrics));

    // Rounding can put a value a last digit outside the range. Adding 0 turns -0 into 0.
    private protected double InRange(double value) => Math.Clamp(value, Minimum, Maximum) + 0.0;

    /// <summary>A number that is lower for better values, and highest for NaN.</summary>
    internal double Loss(double value) =>
        double.IsNaN(value) ? double.PositiveInfinity
        : HigherIsBetter ? 0 - value
        : value;

    // A class of its own, since the order in which the parts of a partial class are initialised is not defined.
    private static class Catalogue
    {
        internal static readonly IReadOnlyList<AgreementIndex> All =
        [
            WallaceRecall,
            WallacePrecision,
            SeparationRecall,
            SeparationPrecision,
            AdjustedWallaceRecall,
            AdjustedWallacePrecision,
            Jaccard,
            Dice,
            Kulczynski,
            BraunBlanquet,
            Simpson,
            FowlkesMallows,
            Sorgenfrei,
            SokalSneath,
            McConnaughey,
            Johnson,
            VanDerMaarel,
            Legendre,
            Rand,
            RogersTanimoto,
            Hamann,
            SokalSneathMatching,
            SokalSneathGeometric,
            SokalSneathArithmetic,
            RogotGoldberg,
            Warrens,
            Doolittle,
            Phi,
            Loevinger,
            AdjustedRand,
            Fleiss,
            MacroWallaceRecall,
            MacroWallacePrecision,
            MacroDice,
            MacroAdjustedWallaceRecall,
            MacroAdjustedWallacePrecision,
            MacroAdjustedRand,
            MutualInformation,
            NormalizedMutualInformation,
            AdjustedMutualInformation,
            Homogeneity,
            Completeness,
            VariationOfInformation,
            Purity,
            InversePurity,
            Accuracy,
            NormalizedClusteringAccuracy,
            PairSetsIndex,
            BCubedPrecision,
            BCubedRecall,
            BCubedF1,
            BalancedAdjustedRand,
            ElementCentricSimilarity,
            Peirce,
            GoodmanKruskal,
            Minkowski,
            F2,
            FHalf,
            GroupingAccuracy,
        ];

        internal static readonly IReadOnlyList<PairCountingIndex> PairCounting = [.. All.OfType<PairCountingIndex>()];
    }
}
