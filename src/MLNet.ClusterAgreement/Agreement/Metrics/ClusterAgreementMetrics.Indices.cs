namespace MLNet.ClusterAgreement;

public sealed partial class ClusterAgreementMetrics
{
    /// <inheritdoc cref="AgreementIndex.WallaceRecall"/>
    public double WallaceRecall => this[AgreementIndex.WallaceRecall];

    /// <inheritdoc cref="AgreementIndex.WallacePrecision"/>
    public double WallacePrecision => this[AgreementIndex.WallacePrecision];

    /// <inheritdoc cref="AgreementIndex.SeparationRecall"/>
    public double SeparationRecall => this[AgreementIndex.SeparationRecall];

    /// <inheritdoc cref="AgreementIndex.SeparationPrecision"/>
    public double SeparationPrecision => this[AgreementIndex.SeparationPrecision];

    /// <inheritdoc cref="AgreementIndex.AdjustedWallaceRecall"/>
    public double AdjustedWallaceRecall => this[AgreementIndex.AdjustedWallaceRecall];

    /// <inheritdoc cref="AgreementIndex.AdjustedWallacePrecision"/>
    public double AdjustedWallacePrecision => this[AgreementIndex.AdjustedWallacePrecision];

    /// <inheritdoc cref="AgreementIndex.Jaccard"/>
    public double Jaccard => this[AgreementIndex.Jaccard];

    /// <inheritdoc cref="AgreementIndex.Dice"/>
    public double Dice => this[AgreementIndex.Dice];

    /// <inheritdoc cref="AgreementIndex.Kulczynski"/>
    public double Kulczynski => this[AgreementIndex.Kulczynski];

    /// <inheritdoc cref="AgreementIndex.BraunBlanquet"/>
    public double BraunBlanquet => this[AgreementIndex.BraunBlanquet];

    /// <inheritdoc cref="AgreementIndex.Simpson"/>
    public double Simpson => this[AgreementIndex.Simpson];

    /// <inheritdoc cref="AgreementIndex.FowlkesMallows"/>
    public double FowlkesMallows => this[AgreementIndex.FowlkesMallows];

    /// <inheritdoc cref="AgreementIndex.Sorgenfrei"/>
    public double Sorgenfrei => this[AgreementIndex.Sorgenfrei];

    /// <inheritdoc cref="AgreementIndex.SokalSneath"/>
    public double SokalSneath => this[AgreementIndex.SokalSneath];

    /// <inheritdoc cref="AgreementIndex.McConnaughey"/>
    public double McConnaughey => this[AgreementIndex.McConnaughey];

    /// <inheritdoc cref="AgreementIndex.Johnson"/>
    public double Johnson => this[AgreementIndex.Johnson];

    /// <inheritdoc cref="AgreementIndex.VanDerMaarel"/>
    public double VanDerMaarel => this[AgreementIndex.VanDerMaarel];

    /// <inheritdoc cref="AgreementIndex.Legendre"/>
    public double Legendre => this[AgreementIndex.Legendre];

    /// <inheritdoc cref="AgreementIndex.Rand"/>
    public double Rand => this[AgreementIndex.Rand];

    /// <inheritdoc cref="AgreementIndex.RogersTanimoto"/>
    public double RogersTanimoto => this[AgreementIndex.RogersTanimoto];

    /// <inheritdoc cref="AgreementIndex.Hamann"/>
    public double Hamann => this[AgreementIndex.Hamann];

    /// <inheritdoc cref="AgreementIndex.SokalSneathMatching"/>
    public double SokalSneathMatching => this[AgreementIndex.SokalSneathMatching];

    /// <inheritdoc cref="AgreementIndex.SokalSneathGeometric"/>
    public double SokalSneathGeometric => this[AgreementIndex.SokalSneathGeometric];

    /// <inheritdoc cref="AgreementIndex.SokalSneathArithmetic"/>
    public double SokalSneathArithmetic => this[AgreementIndex.SokalSneathArithmetic];

    /// <inheritdoc cref="AgreementIndex.RogotGoldberg"/>
    public double RogotGoldberg => this[AgreementIndex.RogotGoldberg];

    /// <inheritdoc cref="AgreementIndex.Warrens"/>
    public double Warrens => this[AgreementIndex.Warrens];

    /// <inheritdoc cref="AgreementIndex.Doolittle"/>
    public double Doolittle => this[AgreementIndex.Doolittle];

    /// <inheritdoc cref="AgreementIndex.Phi"/>
    public double Phi => this[AgreementIndex.Phi];

    /// <inheritdoc cref="AgreementIndex.Loevinger"/>
    public double Loevinger => this[AgreementIndex.Loevinger];

    /// <inheritdoc cref="AgreementIndex.AdjustedRand"/>
    public double AdjustedRand => this[AgreementIndex.AdjustedRand];

    /// <inheritdoc cref="AgreementIndex.Fleiss"/>
    public double Fleiss => this[AgreementIndex.Fleiss];

    /// <inheritdoc cref="AgreementIndex.MacroWallaceRecall"/>
    public double MacroWallaceRecall => this[AgreementIndex.MacroWallaceRecall];

    /// <inheritdoc cref="AgreementIndex.MacroWallacePrecision"/>
    public double MacroWallacePrecision => this[AgreementIndex.MacroWallacePrecision];

    /// <inheritdoc cref="AgreementIndex.MacroDice"/>
    public double MacroDice => this[AgreementIndex.MacroDice];

    /// <inheritdoc cref="AgreementIndex.MacroAdjustedWallaceRecall"/>
    public double MacroAdjustedWallaceRecall => this[AgreementIndex.MacroAdjustedWallaceRecall];

    /// <inheritdoc cref="AgreementIndex.MacroAdjustedWallacePrecision"/>
    public double MacroAdjustedWallacePrecision => this[AgreementIndex.MacroAdjustedWallacePrecision];

    /// <inheritdoc cref="AgreementIndex.MacroAdjustedRand"/>
    public double MacroAdjustedRand => this[AgreementIndex.MacroAdjustedRand];

    /// <inheritdoc cref="AgreementIndex.MutualInformation"/>
    public double MutualInformation => this[AgreementIndex.MutualInformation];

    /// <inheritdoc cref="AgreementIndex.NormalizedMutualInformation"/>
    public double NormalizedMutualInformation => this[AgreementIndex.NormalizedMutualInformation];

    /// <inheritdoc cref="AgreementIndex.AdjustedMutualInformation"/>
    public double AdjustedMutualInformation => this[AgreementIndex.AdjustedMutualInformation];

    /// <inheritdoc cref="AgreementIndex.Homogeneity"/>
    public double Homogeneity => this[AgreementIndex.Homogeneity];

    /// <inheritdoc cref="AgreementIndex.Completeness"/>
    public double Completeness => this[AgreementIndex.Completeness];

    /// <inheritdoc cref="AgreementIndex.VariationOfInformation"/>
    public double VariationOfInformation => this[AgreementIndex.VariationOfInformation];

    /// <inheritdoc cref="AgreementIndex.Purity"/>
    public double Purity => this[AgreementIndex.Purity];

    /// <inheritdoc cref="AgreementIndex.InversePurity"/>
    public double InversePurity => this[AgreementIndex.InversePurity];

    /// <inheritdoc cref="AgreementIndex.Accuracy"/>
    /// <exception cref="NotSupportedException">
    /// The table is past the limit of the matching: see <see cref="BestMapping"/>.
    /// </exception>
    public double Accuracy => this[AgreementIndex.Accuracy];

    /// <inheritdoc cref="AgreementIndex.NormalizedClusteringAccuracy"/>
    /// <exception cref="NotSupportedException">
    /// The table is past the limit of the matching: see <see cref="BestMapping"/>.
    /// </exception>
    public double NormalizedClusteringAccuracy => this[AgreementIndex.NormalizedClusteringAccuracy];

    /// <inheritdoc cref="AgreementIndex.PairSetsIndex"/>
    /// <exception cref="NotSupportedException">
    /// The table is past the limit of the matching: see <see cref="BestMapping"/>.
    /// </exception>
    public double PairSetsIndex => this[AgreementIndex.PairSetsIndex];

    /// <inheritdoc cref="AgreementIndex.BCubedPrecision"/>
    public double BCubedPrecision => this[AgreementIndex.BCubedPrecision];

    /// <inheritdoc cref="AgreementIndex.BCubedRecall"/>
    public double BCubedRecall => this[AgreementIndex.BCubedRecall];

    /// <inheritdoc cref="AgreementIndex.BCubedF1"/>
    public double BCubedF1 => this[AgreementIndex.BCubedF1];

    /// <inheritdoc cref="AgreementIndex.BalancedAdjustedRand"/>
    public double BalancedAdjustedRand => this[AgreementIndex.BalancedAdjustedRand];

    /// <inheritdoc cref="AgreementIndex.ElementCentricSimilarity"/>
    public double ElementCentricSimilarity => this[AgreementIndex.ElementCentricSimilarity];

    /// <inheritdoc cref="AgreementIndex.Peirce"/>
    public double Peirce => this[AgreementIndex.Peirce];

    /// <inheritdoc cref="AgreementIndex.GoodmanKruskal"/>
    public double GoodmanKruskal => this[AgreementIndex.GoodmanKruskal];

    /// <inheritdoc cref="AgreementIndex.Minkowski"/>
    public double Minkowski => this[AgreementIndex.Minkowski];

    /// <inheritdoc cref="AgreementIndex.F2"/>
    public double F2 => this[AgreementIndex.F2];

    /// <inheritdoc cref="AgreementIndex.FHalf"/>
    public double FHalf => this[AgreementIndex.FHalf];

    /// <inheritdoc cref="AgreementIndex.GroupingAccuracy"/>
    public double GroupingAccuracy => this[AgreementIndex.GroupingAccuracy];
}
