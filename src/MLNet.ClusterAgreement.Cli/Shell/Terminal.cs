namespace MLNet.ClusterAgreement.Cli;

/// <summary>The standard streams of a run.</summary>
internal sealed record Terminal(Func<Stream> OpenInput, TextWriter Output, TextWriter Error, bool ShowsProgress)
{
    /// <summary>Writes one line to standard error, whatever the message holds.</summary>
    internal void Tell(string kind, string message) => Error.WriteLine($"{kind}: {DisplayText.Escape(message)}");
}
