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

    /// <summary>A sentence or two for each setting that was missed.</summary>
    internal string[] Failures(Outcome outcome) =>
        [
            .. _request.Bounds.Select(bound => Missed(bound, outcome)).OfType<string>(),
            .. _request.Gate?.Check(outcome.Results[0].Metrics).Failures ?? [],
        ];

    private static string? Missed(Bound bound, Outcome outcome)
    {
        AgreementIndex index = bound.Index;
        Method? method = outcome.BySlice?.Best;
        (string name, ClusterAgreementMetrics metrics) = outcome.Results[0];
        double value = method?.Sliced.GetMean(index) ?? metrics[index];
        if (index.Loss(value) <= index.Loss(bound.Value))
        {
            return null;
        }

        string figures =
            $"is {DisplayText.Exactly(value)}, but must be at {(index.HigherIsBetter ? "least" : "most")} {DisplayText.Exactly(bound.Value)}.";
        return method is null
            ? $"{index} of '{DisplayText.Shorten(name)}' {figures}{AgreementGate.Blame(metrics, index)}"
            : $"The mean {index} of '{DisplayText.Shorten(method.Name)}' over its slices {figures}";
    }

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
