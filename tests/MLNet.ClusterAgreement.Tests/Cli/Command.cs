using System.Diagnostics;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using MLNet.ClusterAgreement.Cli;

namespace MLNet.ClusterAgreement.Tests;

/// <summary>A finished run of the tool.</summary>
internal sealed record Command(int ExitCode, string Output, string Error)
{
    internal JsonElement[] Results =>
        [.. JsonDocument.Parse(Output).RootElement.GetProperty("results").EnumerateArray()];

    /// <summary>The table of the best result, from a run with <c>--format json</c>.</summary>
    internal MatchingTable Table =>
        ExitCode == 0
            ? MatchingTable.FromJson(Results[0].GetProperty("metrics").GetProperty("table").GetRawText())
            : throw new InvalidOperationException(Error);

    internal double AdjustedRand =>
        ExitCode == 0
            ? Results[0].GetProperty("metrics").GetProperty("indices").GetProperty(nameof(AdjustedRand)).GetDouble()
            : throw new InvalidOperationException(Error);

    internal static Command Run(params string[] arguments) => Piped([], arguments);

    internal static Command Piped(byte[] input, params string[] arguments)
    {
        using StringWriter output = new(),
            error = new();

        // Like a pipe, a stream that is being unpacked can't seek.
        int exitCode = Tool.Run(
            arguments,
            new Terminal(
                () => new GZipStream(new MemoryStream(Gzip(input)), CompressionMode.Decompress),
                output,
                error,
                ShowsProgress: false
            )
        );
        return new Command(exitCode, output.ToString(), error.ToString());
    }

    /// <summary>Compares the columns label and cluster of a text on standard input.</summary>
    internal static Command Compare(string text, params string[] options) =>
        Piped(
            Encoding.UTF8.GetBytes(text),
            ["compare", "-", "--reference", "label", "--predicted", "cluster", .. options]
        );

    /// <summary>Runs the tool with its own runtime settings.</summary>
    internal static Command InOwnProcess(params string[] arguments) =>
        InOwnProcessOf(typeof(Tool).Assembly.Location, arguments);

    /// <summary>Runs a copy of the tool, with a heap of at most 1 GB. It must leave no temporary file.</summary>
    internal static Command InOwnProcessOf(string tool, params string[] arguments)
    {
        using var temporary = new Scratch();
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [tool, .. arguments]
        )
        {
            Environment = { ["DOTNET_GCHeapHardLimit"] = "0x40000000", ["TMPDIR"] = temporary.PathOf("") },
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            error = process.StandardError.ReadToEndAsync();
        process.WaitForExit();
        Directory.GetFiles(temporary.PathOf(""), "*.tmp").Should().BeEmpty();
        return new Command(process.ExitCode, output.Result, error.Result);
    }

    internal static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    internal void ShouldRefuse(string pattern)
    {
        pattern.Should().NotBeEmpty("a refusal must name its cause");
        (ExitCode, Output).Should().Be((2, ""), Error);
        Error
            .Split(Environment.NewLine, StringSplitOptions.RemoveEmptyEntries)
            .Should()
            .ContainSingle()
            .Which.Should()
            .Match($"error: *{pattern}*");
    }
}
