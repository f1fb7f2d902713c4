using static MLNet.ClusterAgreement.DisplayText;

namespace MLNet.ClusterAgreement;

/// <summary>
/// What a clustering must reach to be let through, as in a test or before a release. It never passes on NaN.
/// </summary>
public sealed class AgreementGate
{
    private const int MaxNamed = 5;

    // 0.7 - 0.68 is a little more than 0.02 in binary.
    private const double Rounding = 1e-12;

    private double? _minimumCoverage;

    /// <summary>
    /// The index of <see cref="Minimum"/>, <see cref="Maximum"/> and <see cref="MaximumDrop"/>, or null for
    /// <see cref="AgreementIndex.AdjustedRand"/>.
    /// </summary>
    public AgreementIndex? Index { get; set; }

    /// <summary>The lowest value that passes.</summary>
    public double? Minimum { get; set; }

    /// <summary>The highest value that passes, for an index where lower is better.</summary>
    public double? Maximum { get; set; }

    /// <summary>
    /// The lowest <see cref="ClusterAgreementMetrics.Coverage"/> that passes. With 0 it is not checked.
    /// </summary>
    public double MinimumCoverage
    {
        get => _minimumCoverage ?? MetricWarnings.MinCoverage;
        set => _minimumCoverage = value;
    }

    /// <summary>The F1 that every class must reach. Its rows that lack a cluster count against its recall.</summary>
    public double? MinimumClassF1 { get; set; }

    /// <summary>
    /// Earlier metrics to hold these against. They may be of other rows: classes are matched by name.
    /// </summary>
    public ClusterAgreementMetrics? Baseline { get; set; }

    /// <summary>By how much the index may be worse than that of the <see cref="Baseline"/>.</summary>
    public double MaximumDrop { get; set; }

    /// <summary>
    /// By how much the F1 of a class may be below that in the <see cref="Baseline"/>. If this is set, a class that is
    /// gone fails too.
    /// </summary>
    public double? MaximumClassDrop { get; set; }

    /// <summary>
    /// Whether a drop fails only if it is also more than luck. Set it where the <see cref="Baseline"/> is of other rows: an
    /// unchanged model then fails in at most about 1 run of 20. The index must have an interval.
    /// </summary>
    public bool AllowForLuck { get; set; }

    private AgreementIndex Checked => Index ?? AgreementIndex.AdjustedRand;

    /// <summary>Holds the metrics against every setting.</summary>
    /// <exception cref="ArgumentException">A setting is out of range, or a drop is set without a baseline.</exception>
    public AgreementGateResult Check(ClusterAgreementMetrics metrics)
    {
        ArgumentNullException.ThrowIfNull(metrics);
        if (FindFault() is string fault)
        {
            throw new ArgumentException(fault);
        }

        string?[] failures =
        [
            OfBounds(metrics[Checked], () => Blame(metrics, Checked)),
            OfCoverage(metrics),
            OfClasses(metrics),
            OfDrop(metrics),
            OfClassDrops(metrics),
            OfGoneClasses(metrics),
        ];
        return new AgreementGateResult(
            [.. failures.OfType<string>()],
            [.. Doubts(DoubtOfBounds(), DoubtOfBaseline(metrics))]
        );
    }

    /// <summary>The settings that are in force.</summary>
    public override string ToString()
    {
        (string Name, double? Value)[] settings =
        [
            (nameof(Minimum), Minimum),
            (nameof(Maximum), Maximum),
            (nameof(MinimumCoverage), MinimumCoverage),
            (nameof(MinimumClassF1), MinimumClassF1),
            (nameof(MaximumDrop), Baseline is null ? null : MaximumDrop),
            (nameof(MaximumClassDrop), MaximumClassDrop),
        ];
        return $"Gate on {Checked}: "
            + string.Join(
                ", ",
                settings
                    .Where(setting => setting.Value is not null)
                    .Select(setting => $"{setting.Name} {Exactly(setting.Value!.Value)}")
            )
            + (AllowForLuck ? $", {nameof(AllowForLuck)}" : "");
    }

    internal AgreementGateResult CheckEstimate(AgreementEstimate estimate)
    {
        if (FirstSettingBesideBounds() is string setting)
        {
            throw new ArgumentException(
                $"{setting} can't be checked on an estimate, which takes only Index, Minimum and Maximum. Leave it out."
            );
        }

        if (FindFault() is string fault)
        {
            throw new ArgumentException(fault);
        }

        ConfidenceInterval interval = estimate.GetConfidenceInterval(Checked);
        string Explain() =>
            $" That is an estimate from {Quantity(estimate.LabelledCount, "label")}, whose {Level(interval.Level)} interval is {Bounds(interval.Lower, interval.Upper)}.";
        return new AgreementGateResult(
            OfBounds(interval.Estimate, Explain) is string failure ? [failure] : [],
            [.. Doubts(DoubtOfBounds())]
        );
    }

    /// <summary>
    /// A sentence on the classes that cost an index the most, after a space. Empty if none costs anything.
    /// </summary>
    internal static string Blame(ClusterAgreementMetrics metrics, AgreementIndex index)
    {
        IndexExplanation why = index.CanBeExplained ? metrics.Explain(index) : metrics.Explain();
        string[] costliest =
        [
            .. why.Classes.Take(3).Where(cost => cost.Cost > 0).Select(cost => ClassName(cost.Label)),
        ];
        return costliest is [] ? "" : $" Most is lost on {Enumeration(costliest, 0)}.";
    }

    private static string Named<T>(IEnumerable<T> classes)
    {
        T[] all = [.. classes];
        return Enumeration(all.Take(MaxNamed).Select(one => $"{one}"), all.Length, "class");
    }

    private string? FirstSettingBesideBounds() =>
        this switch
        {
            { MinimumCoverage: not MetricWarnings.MinCoverage } => nameof(MinimumCoverage),
            { MinimumClassF1: not null } => nameof(MinimumClassF1),
            { Baseline: not null } => nameof(Baseline),
            { MaximumDrop: not 0 } => nameof(MaximumDrop),
            { MaximumClassDrop: not null } => nameof(MaximumClassDrop),
            { AllowForLuck: true } => nameof(AllowForLuck),
            _ => null,
        };

    private string? FindFault() =>
        this switch
        {
            { Minimum: double.NaN } or { Maximum: double.NaN } => "Minimum and Maximum must be numbers, or null.",
            { MinimumCoverage: not (>= 0 and <= 1) } => "MinimumCoverage must be a share from 0 to 1, such as 0.95.",
            { MinimumClassF1: not (null or (>= 0 and <= 1)) } => "MinimumClassF1 must be from 0 to 1.",
            { MaximumDrop: not >= 0 } or { MaximumClassDrop: not (null or >= 0) } =>
                "MaximumDrop and MaximumClassDrop must be 0 or more.",
            { Baseline: null } and ({ MaximumDrop: > 0 } or { MaximumClassDrop: not null } or { AllowForLuck: true }) =>
                "A drop is measured from a baseline. Set Baseline too.",
            { AllowForLuck: true, Checked.HasInterval: false } =>
                $"{Checked} has no interval, so luck can't be allowed for. Use a pair-counting index, such as AdjustedRand.",
            _ => null,
        };

    private static IEnumerable<AgreementWarning> Doubts(params string?[] messages) =>
        messages.OfType<string>().Select(message => new AgreementWarning(AgreementWarningCode.DoubtfulGate, message));

    private string? DoubtOfBounds() =>
        this switch
        {
            { Minimum: not null, Maximum: null, Checked.HigherIsBetter: false } =>
                $"For {Checked} lower is better, so a Minimum lets every bad model pass. Maximum was probably meant.",
            { Minimum: null, Maximum: not null, Checked.HigherIsBetter: true } =>
                $"For {Checked} higher is better, so a Maximum lets every bad model pass. Minimum was probably meant.",
            { Minimum: null, Maximum: null, MinimumClassF1: null, Baseline: null, _minimumCoverage: null } =>
                "The gate has no setting, so it lets any score pass. Set a Minimum, or a Baseline.",
            _ => null,
        };

    private string? DoubtOfBaseline(ClusterAgreementMetrics metrics)
    {
        if (Baseline is not null && ClassChange.Between(Baseline, metrics).All(change => change.New is null))
        {
            return $"The baseline shares no class with these rows: it has {List(Baseline.Table.Reference, 3)}, and they have {List(metrics.Table.Reference, 3)}. It is probably of other data, or its labels are spelled otherwise.";
        }

        return LuckFor(metrics)?.MarginOf(Checked) is double.NaN
            ? $"These metrics have no interval for {Checked}, so its drop was judged without allowing for luck."
            : null;
    }

    private DropLuck? LuckFor(ClusterAgreementMetrics metrics) =>
        AllowForLuck ? new DropLuck(Baseline!, metrics) : null;

    private string? OfBounds(double value, Func<string> explain)
    {
        if (double.IsNaN(value))
        {
            return $"{Checked} is NaN, which never passes. One side has all rows in one group, or each row in a group of its own.";
        }

        (string side, double? bound) =
            value < Minimum ? ("least", Minimum) : ("most", value > Maximum ? Maximum : null);
        return bound is double missed
            ? $"{Checked} is {ScoreBeside(value, missed)}, but must be at {side} {Exactly(missed)}.{explain()}"
            : null;
    }

    private string? OfCoverage(ClusterAgreementMetrics metrics)
    {
        if (MinimumCoverage == 0 || metrics.Coverage >= MinimumCoverage)
        {
            return null;
        }

        string cause = double.IsNaN(metrics.Coverage)
            ? "These metrics were stored by an earlier release, which did not keep it. Evaluate the rows again."
            : $"The labelled rows that were not judged are of {MetricWarnings.LostClasses(metrics)}.";
        return $"The coverage is {ScoreBeside(metrics.Coverage, MinimumCoverage)}, but must be at least {Exactly(MinimumCoverage)}. {cause}";
    }

    private string? OfClasses(ClusterAgreementMetrics metrics)
    {
        if (MinimumClassF1 is not double minimum)
        {
            return null;
        }

        string[] poor =
        [
            .. ClassOverlap
                .Of(metrics)
                .Where(entry => entry.F1 < minimum)
                .OrderBy(entry => entry.F1)
                .Select(entry => $"{ClassName(entry.Label)} ({ScoreBeside(entry.F1, minimum)})"),
        ];
        return poor is []
            ? null
            : $"The F1 of every class must be at least {Exactly(minimum)}, but it is lower for {Named(poor)}.";
    }

    private string? OfDrop(ClusterAgreementMetrics metrics)
    {
        if (Baseline is null || double.IsNaN(metrics[Checked]))
        {
            return null;
        }

        (double before, double after) = (Baseline[Checked], metrics[Checked]);
        if (double.IsNaN(before))
        {
            return $"{Checked} of the baseline is NaN, so no drop can be measured. Use another index or another baseline.";
        }

        double drop = Checked.Loss(after) - Checked.Loss(before);
        if (drop <= MaximumDrop + Rounding || drop <= LuckFor(metrics)?.MarginOf(Checked))
        {
            return null;
        }

        ClassChange[] fallen = Fallen(metrics, 0);
        string blame = fallen is [] ? Blame(metrics, Checked) : $" The F1 fell for {Named(fallen)}.";
        return $"{Checked} went from {ScoreBeside(before, after)} to {ScoreBeside(after, before)}, but may get worse by at most {Exactly(MaximumDrop)}.{blame}";
    }

    private string? OfClassDrops(ClusterAgreementMetrics metrics) =>
        MaximumClassDrop is double drop
        && Array.FindAll(Fallen(metrics, drop), change => LuckFor(metrics)?.ExplainsFall(change) != true)
            is [_, ..] fallen
            ? $"The F1 of a class may fall by at most {Exactly(drop)}, but it fell by more for {Named(fallen)}."
            : null;

    private string? OfGoneClasses(ClusterAgreementMetrics metrics)
    {
        if (MaximumClassDrop is null)
        {
            return null;
        }

        string[] gone =
        [
            .. ClassChange
                .Between(Baseline!, metrics)
                .Where(change => change.New is null && LuckFor(metrics)?.ExplainsAbsence(change) != true)
                .Select(change => $"{ClassName(change.Label)} (F1 {Score(change.Before, 2)})"),
        ];
        return gone is [] ? null : $"The baseline had {Named(gone)}, of which there is now no row.";
    }

    private ClassChange[] Fallen(ClusterAgreementMetrics metrics, double drop) =>
        [
            .. ClassChange
                .Between(Baseline!, metrics)
                .Where(change => -change.Change > drop + Rounding)
                .OrderBy(change => change.Change),
        ];
}
