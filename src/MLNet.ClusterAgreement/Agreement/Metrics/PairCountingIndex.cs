using System.Text.Json.Serialization;

namespace MLNet.ClusterAgreement;

/// <summary>
/// An index that is a function of the four <see cref="PairCounts"/>. It decomposes by cluster and has a confidence
/// interval.
/// </summary>
[JsonNumberHandling(JsonNumberHandling.AllowNamedFloatingPointLiterals)]
public sealed class PairCountingIndex : AgreementIndex
{
    private readonly PairFormula _formula;

    internal PairCountingIndex(
        string name,
        IndexFamily family,
        double minimum,
        double maximum,
        string text,
        string source,
        PairFormula formula,
        MistakeWeighing weighing,
        bool higherIsBetter = true
    )
        : base(
            name,
            family,
            minimum,
            maximum,
            text,
            source,
            metrics => PairFormulas.Evaluate(metrics.PairCounts, formula, higherIsBetter ? maximum : minimum),
            higherIsBetter
        ) => (_formula, Weighing) = (formula, weighing);

    /// <summary>
    /// The value for counts that need no table, such as those of <see cref="PairCounts.FromSums"/>. NaN where it is
    /// undefined.
    /// </summary>
    public double Evaluate(PairCounts pairs)
    {
        ArgumentNullException.ThrowIfNull(pairs);
        return ValueOf(PairFigures.Of(pairs));
    }

    internal double ValueOf(in PairFigures figures) => InRange(PairFormulas.Evaluate(figures, _formula, Perfect));

    internal override IndexJackknife JackknifeIn(ClusterAgreementMetrics metrics) =>
        new PairJackknife(metrics.Table.Counts, metrics.PairCounts, _formula, Perfect);
}
