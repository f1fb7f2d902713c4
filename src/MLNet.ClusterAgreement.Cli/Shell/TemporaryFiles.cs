using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The files of a run that must not outlive it, even when a signal ends it. Thread-safe.</summary>
internal static class TemporaryFiles
{
    // As a shell reports them: 128 and the number of the signal.
    private const int ExitCodeOfSighup = 129;
    private const int ExitCodeOfSigterm = 143;

    private static readonly HashSet<string> Paths = [];

    /// <summary>As long as the result is kept, a signal that ends the run removes the files.</summary>
    internal static IDisposable[] RemoveOnSignals()
    {
        PosixSignal[] signals = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        return Array.ConvertAll(signals, signal => PosixSignalRegistration.Create(signal, OnSignal));
    }

    /// <summary>A new file in the system's folder for them, which only this user can read.</summary>
    internal static string Create()
    {
        try
        {
            return Track(Path.GetTempFileName);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw Failure(fault);
        }
    }

    internal static string CreateBeside(string target) =>
        Track(() =>
        {
            string path = $"{target}.{Path.GetRandomFileName()}";
            File.Create(path).Dispose();
            return path;
        });

    internal static BadInputException Failure(Exception fault)
    {
        string folder = Path.GetTempPath();
        string cause = Directory.Exists(folder)
            ? $"It can't be written to. {fault.Message}"
            : "There is no such folder.";
        return new BadInputException(
            folder,
            $"This is the folder for temporary files. {cause} Set TMPDIR, or TMP on Windows, to one with room."
        );
    }

    internal static void Delete(string path)
    {
        lock (Paths)
        {
            File.Delete(path);
            Paths.Remove(path);
        }
    }

    private static string Track(Func<string> create)
    {
        lock (Paths)
        {
            string path = create();
            Paths.Add(path);
            return path;
        }
    }

    private static void OnSignal(PosixSignalContext context)
    {
        DeleteAll();

        // The other signals take their course. On these, .NET would leave its own temporary files behind.
        if (context.Signal is PosixSignal.SIGTERM or PosixSignal.SIGHUP)
        {
            Environment.Exit(context.Signal == PosixSignal.SIGTERM ? ExitCodeOfSigterm : ExitCodeOfSighup);
        }
    }

    private static void DeleteAll()
    {
        lock (Paths)
        {
            foreach (string path in Paths)
            {
                try
                {
                    File.Delete(path);
                }
                catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
                {
                    // Windows keeps a file that is open, and the others should still go.
                }
            }
        }
    }
}
