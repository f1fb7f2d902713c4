using System.CommandLine;
using System.Text;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>The commands, and how their ends become exit codes.</summary>
internal static class Tool
{
    internal const int Done = 0;
    internal const int GateMissed = 1;
    internal const int BadInput = 2;

    internal static int Run(string[] arguments, Terminal terminal)
    {
        var options = new CompareOptions();
        Command compare = options.CreateCommand();
        compare.SetAction(parsed => CompareCommand.Run(options.Read(parsed, arguments), terminal));
        var indices = new Command("indices", "List every index with its family, range and formula.");
        indices.SetAction(_ => terminal.Output.Write(Catalogue()));
        arguments = EmptyValues.Separate(arguments, compare.Options);
        var root = new RootCommand("Judge clusterings against known labels.") { compare, indices };
        try
        {
            // A column may be named "@type", so that is no response file.
            ParseResult parsed = root.Parse(
                arguments.Length == 0 ? ["--help"] : arguments,
                new ParserConfiguration { ResponseFileTokenReplacer = null }
            );
            if (parsed.Errors.Count > 0)
            {
                throw new BadInputException(
                    $"{parsed.Errors[^1].Message} See 'cluster-agreement {(parsed.CommandResult.Command == compare ? "compare " : "")}--help'."
                );
            }

            int exitCode = parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
            terminal.Output.Flush();
            return exitCode;
        }
        catch (Exception fault)
        {
            TryToTell(terminal, fault);
            return BadInput;
        }
    }

    private static void TryToTell(Terminal terminal, Exception fault)
    {
        string message = fault switch
        {
            BadInputException or NotSupportedException or IOException => fault.Message,
            _ when fault.GetBaseException() is OutOfMemoryException =>
                "There is not enough memory for this run. Give it more, or compare fewer labels.",
            _ => $"{fault.GetType().Name}: {fault.Message}",
        };
        try
        {
            terminal.Tell("error", message);
        }
        catch (IOException)
        {
            // The error stream is full or closed too, so only the exit code can tell.
        }
    }

    private static StringBuilder Catalogue()
    {
        TextGrid grid = new TextGrid("l").Add("Index", "Family", "Range", "Formula");
        foreach (AgreementIndex index in AgreementIndex.All.OrderBy(index => index.Family))
        {
            grid.Add(index.Name, IndexText.Title(index.Family), IndexText.Range(index), index.Formula);
        }

        return grid.AppendTo(new StringBuilder(), indent: "")
            .AppendLine()
            .AppendLine(
                "Pairs of objects: a are joined in both partitions, b in the reference only, c in the prediction only and d in neither."
            )
            .AppendLine("Names work in any letter case, and so do ARI, NMI and AMI.");
    }
}
