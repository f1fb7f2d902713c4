using System.Runtime.ExceptionServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Runs the candidates of a selection one by one. A failure is kept with its reason, and the others go on.
/// </summary>
internal sealed class Contest(int total, IProgress<SelectionProgress>? progress, CancellationToken cancellationToken)
{
    private readonly List<CandidateFailure> _failures = [];
    private int _completed;

    internal IReadOnlyList<CandidateFailure> Failures => _failures.AsReadOnly();

    /// <summary>
    /// Runs one candidate, and gives its failure or null. A cancellation or a lack of memory ends the selection.
    /// </summary>
    internal static CandidateFailure? Attempt(string name, Action candidate, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        try
        {
            candidate();
            return null;
        }
        catch (Exception fault) when (fault is not OutOfMemoryException)
        {
            if (fault.GetBaseException() is OutOfMemoryException wrapped)
            {
                ExceptionDispatchInfo.Throw(wrapped);
            }

            // ML.NET wraps what its worker threads throw, so a cancellation is known by the token and not by the type.
            cancellationToken.ThrowIfCancellationRequested();
            return new CandidateFailure(name, fault);
        }
    }

    internal void Run(string name, Action candidate)
    {
        if (Attempt(name, candidate, cancellationToken) is CandidateFailure failure)
        {
            _failures.Add(failure);
        }

        progress?.Report(new SelectionProgress(++_completed, total, name));
        cancellationToken.ThrowIfCancellationRequested();
    }

    /// <summary>
    /// Throws if no candidate finished. A mistake in the caller's arguments stays an <see cref="ArgumentException"/>.
    /// </summary>
    internal void RequireResult()
    {
        if (_failures.Count < total)
        {
            return;
        }

        CandidateFailure first = _failures[0];
        if (first.Exception is ArgumentException)
        {
            ExceptionDispatchInfo.Throw(first.Exception);
        }

        throw new InvalidOperationException($"Every candidate failed. The first was {first}", first.Exception);
    }
}
