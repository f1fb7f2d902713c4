using System.Text;
using MLNet.ClusterAgreement.Cli;

WarmUp.Start();

// A pipe or a file gets UTF-8, whatever the code page of the console.
using TextWriter output = Console.IsOutputRedirected
    ? new StreamWriter(Console.OpenStandardOutput(), new UTF8Encoding(false))
    : Console.Out;
return Tool.Run(
    args,
    new Terminal(Console.OpenStandardInput, output, Console.Error, ShowsProgress: !Console.IsErrorRedirected)
);
