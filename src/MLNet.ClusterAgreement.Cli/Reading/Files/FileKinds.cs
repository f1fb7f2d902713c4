namespace MLNet.ClusterAgreement.Cli;

/// <summary>Tells a file's kind by its first bytes, and refuses by name the kinds that are not read.</summary>
internal static class FileKinds
{
    internal static InputFormat Recognise(ReadOnlySpan<byte> start, string name) =>
        start switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => InputFormat.Xlsx,
            [0x93, ..] when start[1..].StartsWith("NUMPY"u8) => InputFormat.Npy,
            _ when HasSignature(start, "PAR1"u8) => InputFormat.Parquet,
            _ => Unread(start) is string fault ? throw new BadInputException(name, fault) : InputFormat.Csv,
        };

    private static string? Unread(ReadOnlySpan<byte> start) =>
        start switch
        {
            [0xD0, 0xCF, 0x11, 0xE0, ..] =>
                "This is an old or an encrypted workbook. Save the sheet as CSV, or as .xlsx without a password.",
            [0x28, 0xB5, 0x2F, 0xFD, ..]
            or [0xFD, 0x37, 0x7A, 0x58, ..]
            or [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..] =>
                "This is compressed with zstd, xz or bzip2, but only gzip is read. Unpack it, or pipe it in.",
            [0x80, >= 2 and <= 5, ..] => SaveAsCsv("a Python pickle, which can run code when it is loaded"),
            _ when start is [0x89, ..] && start[1..].StartsWith("HDF"u8) => SaveAsCsv("an HDF5 file, such as .h5ad"),
            _ when HasSignature(start, "ARROW1"u8) => SaveAsCsv("an Arrow or Feather file"),
            _ when HasSignature(start, "Obj"u8) => SaveAsCsv("an Avro file"),
            _ when HasSignature(start, "X\n"u8) || start.StartsWith("RDX3\nX\n"u8) => SaveAsCsv("a data file of R"),
            _ when HasSignature(start, "SQLite format 3"u8) => SaveAsCsv("an SQLite database"),
            _ when start.StartsWith("MATLAB 5.0 MAT"u8) => SaveAsCsv("a MATLAB file"),
            _ when start.StartsWith("MATLAB 7.3 MAT"u8) => SaveAsCsv("a MATLAB file"),
            _ => null,
        };

    private static string SaveAsCsv(string kind) =>
        $"This is {kind}, and is not read. Save the labels as CSV or Parquet.";

    // PAR1 is also the name of a gene, but no text goes on with a control character other than white space.
    private static bool HasSignature(ReadOnlySpan<byte> start, ReadOnlySpan<byte> signature) =>
        start.StartsWith(signature) && start[signature.Length..] is [< 0x20 and not (0x09 or 0x0A or 0x0D), ..];
}
