using System.Text;

namespace MLNet.ClusterAgreement.Cli;

internal enum InputFormat
{
    Csv,
    Parquet,
    Json,
}

internal enum RowNames
{
    Yes,
    No,
}

/// <summary>What the user said about a file. What is null is guessed.</summary>
internal sealed record ReadingHints(InputFormat? Format, Encoding? Encoding, char? Delimiter, int? HeaderLine, RowNames? RowNames, bool HasQuotes)
{
    internal const int NoHeader = 0;
}
