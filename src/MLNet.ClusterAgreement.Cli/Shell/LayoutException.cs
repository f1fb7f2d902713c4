namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// A fault that may come from a wrong guess at the header, the comments, the columns or the parts.
/// </summary>
internal sealed class LayoutException(string message) : BadInputException(message)
{
    internal LayoutException(string place, string cause)
        : this($"{place}: {cause}") { }
}
