namespace MLNet.ClusterAgreement;

/// <summary>What an <see cref="AgreementGate"/> made of some metrics. Immutable.</summary>
public sealed class AgreementGateResult
{
    internal AgreementGateResult(IReadOnlyList<string> failures, IReadOnlyList<AgreementWarning> warnings) =>
        (Failures, Warnings) = (failures, warnings);

    /// <summary>Whether every setting was met.</summary>
    public bool Passed => Failures.Count == 0;

    /// <summary>
    /// A sentence or two for each setting that was missed, with the figures and the classes to blame. The wording may
    /// change.
    /// </summary>
    public IReadOnlyList<string> Failures { get; }

    /// <summary>Settings that probably do not check what was meant. They never change the verdict.</summary>
    public IReadOnlyList<AgreementWarning> Warnings { get; }

    /// <summary>Does nothing if the gate was passed.</summary>
    /// <exception cref="InvalidOperationException">It was not. The message lists the failures.</exception>
    public void ThrowIfFailed()
    {
        if (!Passed)
        {
            throw new InvalidOperationException(ToString());
        }
    }

    /// <summary>That the gate was passed, or why it was not.</summary>
    public override string ToString() => ResultText.Of(this);
}
