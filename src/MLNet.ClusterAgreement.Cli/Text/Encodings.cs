using System.Text;

namespace MLNet.ClusterAgreement.Cli;

internal static class Encodings
{
    /// <summary>The encoding of this name. It throws on a byte that it can't decode.</summary>
    internal static Encoding Strict(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        name = name.ToUpperInvariant() switch
        {
            "UTF8" => "utf-8",
            "UTF16" => "utf-16",
            "CP1252" => "windows-1252",
            _ => name,
        };
        return Encoding.GetEncoding(name, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback);
    }
}
