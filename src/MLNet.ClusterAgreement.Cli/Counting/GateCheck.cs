namespace MLNet.ClusterAgreement.Cli;

/// <summary>Holds the results of a run against the options of its gate.</summary>
internal sealed class GateCheck
{
    private readonly Request _request;

    /// <summary>Reads the baseline now, so that a fault in it shows before a long run.</summary>
    internal GateCheck(Request request)
    {
        _request = request;
        if (request.BaselinePath is string path)
        {
            request.Gate!.Baseline = ReadBaseline(path);
        }
    }

    /// <summary>What the checks so far found doubtful about the gate itself.</summary>
    internal List<string> Warnings { get; } = [];

    /// <summary>A sentence or two for each setting that was missed.</summary>
    internal string[] Failures(Outcome outcome)
    {
        AgreementGateResult? result = _request.Gate?.Check(outcome.Results[0].Metrics);
        Warnings.AddRange(result?.Warnings.Select(warning => warning.Message) ?? []);
        return [.. _request.Bounds.Select(bound => Missed(bound, outcome)).OfType<string>(), .. result?.Failures ?? []];
    }

    /// <summary>The same for estimates, which are held against the bounds alone.</summary>
    internal string[] Failures(string name, Func<AgreementIndex, double> estimateOf) =>
        [
            .. from bound in _request.Bounds
            let miss = Miss(bound, estimateOf(bound.Index))
            where miss is not null
            select $"The estimated {bound.Index} of '{DisplayText.Shorten(name)}' {miss}",
        ];

    private static string? Missed(Bound bound, Outcome outcome)
    {
        AgreementIndex index = bound.Index;
        Method? method = outcome.BySlice?.Best;
        (string name, ClusterAgreementMetrics metrics) = outcome.Results[0];
        if (Miss(bound, outcome.BySlice?.FairMean(method!.Sliced, index) ?? metrics[index]) is not string miss)
        {
            return null;
        }

        return method is null
            ? $"{index} of '{DisplayText.Shorten(name)}' {miss}{AgreementGate.Blame(metrics, index)}"
            : $"The mean {index} of '{DisplayText.Shorten(method.Name)}' over its slices {miss}{(outcome.BySlice!.IsEverUndefined(method.Sliced, index) ? $" {MethodGrid.RuleForUndefined}" : "")}";
    }

    /// <summary>The end of a sentence, or null if the value passes.</summary>
    private static string? Miss(Bound bound, double value) =>
        bound.Index.Loss(value) <= bound.Index.Loss(bound.Value)
            ? null
            : $"is {DisplayText.Exactly(value)}, but must be at {(bound.Index.HigherIsBetter ? "least" : "most")} {DisplayText.Exactly(bound.Value)}.";

    private static ClusterAgreementMetrics ReadBaseline(string path)
    {
        try
        {
            return ClusterAgreementMetrics.FromJson(File.ReadAllText(path));
        }
        catch (Exception fault)
            when (fault is FormatException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            string cause = File.Exists(path) ? fault.Message : "There is no such file.";
            throw new BadInputException(
                path,
                $"--baseline takes what an earlier run printed with --format json. {cause}"
            );
        }
    }
}
