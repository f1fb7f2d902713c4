using System.Text;
using MLNet.ClusterAgreement.Cli;

WarmUp.Start();

// That takes a twentieth of a short run, so another thread does it.
Task<IDisposable[]> handlers = Task.Run(TemporaryFiles.RemoveOnSignals);

// A pipe or a file gets UTF-8, whatever the code page of the console.
// Tool flushes it, and tells if that fails. Closing it here would only fail again.
TextWriter output = Console.IsOutputRedirected
    ? new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false))
    : Console.Out;
int exitCode = Tool.Run(
    args,
    new Terminal(Console.OpenStandardInput, output, Console.Error, ShowsProgress: !Console.IsErrorRedirected)
);
GC.KeepAlive(handlers);
return exitCode;
