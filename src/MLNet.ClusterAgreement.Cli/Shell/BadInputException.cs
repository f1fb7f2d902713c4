namespace MLNet.ClusterAgreement.Cli;

/// <summary>A fault in the arguments or a file, with a message that is complete.</summary>
internal class BadInputException(string message) : Exception(message)
{
    internal BadInputException(string place, string cause)
        : this($"{place}: {cause}") { }
}
