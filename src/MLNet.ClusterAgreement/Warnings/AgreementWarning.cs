namespace MLNet.ClusterAgreement;

/// <summary>Something to know before trusting a result. Immutable.</summary>
public sealed record AgreementWarning
{
    internal AgreementWarning(AgreementWarningCode code, string message) => (Code, Message) = (code, message);

    /// <summary>The kind of warning, for programs.</summary>
    public AgreementWarningCode Code { get; }

    /// <summary>One line for people. Its wording may change.</summary>
    public string Message { get; }

    /// <summary>The code and the message.</summary>
    public override string ToString() => $"{Code}: {Message}";
}
