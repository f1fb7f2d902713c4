namespace MLNet.ClusterAgreement.Cli;

/// <summary>
/// Refuses options that could not be obeyed, as soon as that is known, and warns of a doubtful pairing.
/// </summary>
internal static class RequestCheck
{
    internal static void OfRanking(Request request)
    {
        string? fault = request switch
        {
            { Paths.Length: > 1 } => "With --rank, give one reference table, before the option.",
            { Paths: [InputFile.StandardInput], Ranked.Length: > 1 } =>
                "--rank reads the reference once for each file, but a pipe can be read only once. Save it to a file first.",
            { Predicted.Length: > 1, Hints: [.., { Form: not PartitionForm.Pairs }] } =>
                "--rank ranks files, so --predicted names one column of each.",
            _ when request.Ranked.Distinct().Count() < request.Ranked.Length => "--rank has a file twice.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new BadInputException(fault);
        }
    }

    internal static void AgainstFiles(Request request, TableFiles[] files)
    {
        bool isOneTable = files.Length == 1;
        string? fault = request switch
        {
            _ when request.Paths.Count(path => path == InputFile.StandardInput) > 1 =>
                "Only one of the files can be standard input.",
            { Id: not null, RowsPath: null } when isOneTable =>
                "--id pairs the rows of two files, but there is one table.",
            { PredictedId: not null } or { AllowsUnmatched: true } when isOneTable =>
                "--predicted-id and --allow-unmatched pair the rows of two files, but there is one table.",
            { Hints.Length: > 1 } when isOneTable =>
                "The files are parts of one table, so --form, --header and --sheet take one value.",
            { Hints: [{ Form: not PartitionForm.Labels }] } when isOneTable =>
                "A file of groups or pairs holds one partition. Pass a second file.",
            { Count: not null, Hints: [{ Form: not PartitionForm.Labels }, ..] } =>
                "--count is a column of the first file, but groups and pairs have none such.",
            ({ By: not null } or { SamplingKey: not null }) and { Hints: [{ Form: not PartitionForm.Labels }, ..] } =>
                "--by and --sampling-key are columns of the first file, but groups and pairs have none such.",
            { Policies.NoisePrediction: not null, Hints: [.., { Form: PartitionForm.Pairs }] } =>
                "--noise names a predicted label, but pairs have none.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new BadInputException(fault);
        }
    }

    internal static void AgainstTables(Request request, OpenTables tables)
    {
        (RowSource first, RowSource second) = (tables.First, tables.Second);
        if (
            request is { RowsPath: not null, Score: null }
            && new[] { first, second }.FirstOrDefault(source => !source.File.Content.CanReopen) is RowSource pipe
        )
        {
            throw new BadInputException(
                pipe.Name,
                "--rows reads the input twice, but a pipe can be read only once. Save it to a file first."
            );
        }

        if (request.Hints[0].Sheet is not null && !first.File.IsSheet && !second.File.IsSheet)
        {
            throw new BadInputException(first.Name, "--sheet names a sheet of a workbook, but this is none.");
        }

        if (first == second && (request.Reference is null || request.Predicted is []))
        {
            string other =
                request.Paths.Length > 1
                    ? ". Three or more files are the parts of one table"
                    : ", or pass a second file";
            throw new BadInputException(
                first.Name,
                $"Name the columns with --reference and --predicted{other}. {first.Listing()}"
            );
        }
    }

    internal static void AgainstColumns(Request request, ComparedColumns columns)
    {
        (RowSource first, RowSource second) = (columns.First, columns.Second);
        if (columns.FirstId is null != columns.SecondId is null)
        {
            (RowSource lacking, string option) = columns.FirstId is null ? (first, "--id") : (second, "--predicted-id");
            throw new LayoutException(
                lacking.Name,
                $"The other file has ids, so name this file's column of ids with {option}. {lacking.Listing()}"
            );
        }

        if (request.AllowsUnmatched && columns.FirstId is null)
        {
            throw new BadInputException("--allow-unmatched is for files that are paired by id. Pass --id.");
        }

        string[] names = request.Reference is null ? [] : [request.Reference, .. request.Predicted];
        bool bothHoldAll =
            first != second
            && names.Any(name => !CellText.SameName(name, names[0]))
            && names.All(name => first.HasColumn(name) && second.HasColumn(name));
        if (bothHoldAll)
        {
            first.File.Notes.Warnings.Add(
                $"Both files hold both named columns. The labels of {first.Name} were paired by {(columns.FirstId is null ? "row" : "id")} "
                    + $"with the clusters of {second.Name}. If they are parts of one table, pass a folder that holds them."
            );
        }
    }
}
