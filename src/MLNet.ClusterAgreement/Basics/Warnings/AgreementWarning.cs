namespace MLNet.ClusterAgreement;

/// <summary>Something to know before trusting a result. Immutable.</summary>
public sealed record AgreementWarning
{
    internal AgreementWarning(AgreementWarningCode code, string message) =>
        (Code, Message, BesideVerdict) = (code, message, message);

    /// <summary>The kind of warning, for programs.</summary>
    public AgreementWarningCode Code { get; }

    /// <summary>One line for people. Its wording may change.</summary>
    public string Message { get; }

    /// <summary>The code and the message.</summary>
    public override string ToString() => $"{Code}: {Message}";

    /// <summary>The message for a report that has the sentence on the classes already.</summary>
    internal string BesideVerdict { get; init; }
}
