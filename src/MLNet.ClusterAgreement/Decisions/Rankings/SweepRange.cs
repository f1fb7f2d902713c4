using static System.FormattableString;

namespace MLNet.ClusterAgreement;

/// <summary>The values of k in a sweep.</summary>
internal static class SweepRange
{
    internal static int[] Check(IEnumerable<int> numbersOfClusters, int min)
    {
        ArgumentNullException.ThrowIfNull(numbersOfClusters);
        int[] values = [.. numbersOfClusters.Distinct().Order()];
        return values.Length == 0
                ? throw new ArgumentException(
                    "There are no values of k to try. Give at least one.",
                    nameof(numbersOfClusters)
                )
            : values[0] < min
                ? throw new ArgumentOutOfRangeException(
                    nameof(numbersOfClusters),
                    values[0],
                    $"Every k must be {min} or more."
                )
            : values;
    }

    /// <summary>Evaluates each k. One that fails is listed, and if all do, the call throws.</summary>
    internal static (IReadOnlyList<T> Results, IReadOnlyList<CandidateFailure> Failures) Run<T>(
        int[] values,
        Func<int, T> evaluate,
        IProgress<SelectionProgress>? progress,
        CancellationToken cancellationToken
    )
    {
        var contest = new Contest(values.Length, progress, cancellationToken);
        List<T> results = [];
        foreach (int k in values)
        {
            contest.Run(Name(k), () => results.Add(evaluate(k)));
        }

        contest.RequireResult();
        return (results.AsReadOnly(), contest.Failures);
    }

    internal static string Name(int k) => Invariant($"k = {k}");

    // Nothing worth trying lies below k = 2, so that is no edge.
    internal static AgreementWarning? EdgeWarning(
        int best,
        IEnumerable<int> finished,
        IReadOnlyList<CandidateFailure> failures
    )
    {
        // A k fails for too few distinct rows, and then so does every larger one.
        int[] tried = [.. finished];
        string? edge =
            best == tried.Max() && failures.Count == 0 ? "largest"
            : best == tried.Min() && best > 2 ? "smallest"
            : null;
        return edge is null || tried.Length == 1
            ? null
            : new AgreementWarning(
                AgreementWarningCode.BestAtEdgeOfRange,
                Invariant(
                    $"The best k, {best}, is the {edge} that was evaluated. A better one may lie beyond it: widen the range."
                )
            );
    }
}
