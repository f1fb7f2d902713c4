namespace MLNet.ClusterAgreement.Cli;

/// <summary>Opens the files of a request and counts them in the way that they call for.</summary>
internal sealed class Comparison(Request request, Terminal terminal, ProgressBar progress)
{
    internal Outcome Run()
    {
        try
        {
            return request.Files.Length == 1 ? OneFile() : TwoFiles(request.EmptyRows) ?? TwoFiles(EmptyRows.Skip)!;
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException or InvalidOperationException)
        {
            // The library's errors know no file.
            throw new BadInputException(string.Join(" and ", request.Files.Select(file => InputFile.NameOf(file.Path))), fault.Message);
        }
    }

    private InputFile Open(int file) => new(request.Files[file].Path, request.Files[file].Hints, terminal);

    private Outcome OneFile()
    {
        using InputFile file = Open(0);
        if (file.Format == InputFormat.Json)
        {
            return Saved(file);
        }

        using RowSource rows = RowSource.Open(file, [request.Reference, .. request.Predicted, request.Count]);
        if (request.Reference is null || request.Predicted is [])
        {
            throw new BadInputException(file.Name, $"Name the columns with --reference and --predicted, or pass a second file. {rows.Listing()}");
        }

        var counter = new RowCounter(request, rows, rows, progress);
        while (rows.MovePastEmptyRows())
        {
            counter.Add(counter.ReadReference());
        }

        return counter.Finish(request.RankedBy);
    }

    /// <summary>Null if the files must be read again, skipping empty rows.</summary>
    private Outcome? TwoFiles(EmptyRows? emptyRows)
    {
        using InputFile firstFile = Open(0), secondFile = Open(1);
        using RowSource first = RowSource.Open(firstFile, [request.Reference, request.Id, request.Count]), second = RowSource.Open(secondFile, [.. request.Predicted, request.Id]);

        // Two files mostly come from one program. If the guess is wrong for one of them, their lengths differ.
        TextSource[] texts = [.. new[] { first, second }.OfType<TextSource>()];
        bool eitherHasHeader = texts.Any(text => text.Layout.HasHeader);
        texts.Where(text => text.Layout.IsInDoubt).ToList().ForEach(text => text.SettleDoubt(eitherHasHeader));

        var counter = new RowCounter(request, first, second, progress);
        if (request.Id is not null)
        {
            IdPairing.Count(first, second, request.Id, counter);
        }
        else if (!RowPairing.TryCount(first, second, counter, emptyRows))
        {
            return null;
        }

        return counter.Finish(request.RankedBy);
    }

    private Outcome Saved(InputFile file)
    {
        (string name, MatchingTable table) = SavedTable.Read(file, request.Predicted.FirstOrDefault());
        return request is { Reference: null, Count: null, MissingValues: null, Predicted.Length: < 2, Policies: { NoisePrediction: null, MissingLabels: 0, MissingPredictions: 0 } }
            ? new Outcome(name, [(name, new ClusterAgreementMetrics(table))], null, file.Warnings)
            : throw new BadInputException(file.Name, "A saved table is already counted, so the options for columns, missing labels and rankings can't apply. Leave them out.");
    }
}
