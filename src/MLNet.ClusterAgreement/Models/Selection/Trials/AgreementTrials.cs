using System.Diagnostics;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Fits and judges the candidates of AutoML or of any loop, and ranks them at any time. Thread-safe if the data is.
/// </summary>
/// <remarks>
/// It keeps 16 bytes for each validation row. For each trial it keeps the model, its table and 8 bytes a row, or 16
/// with counts.
/// </remarks>
public sealed class AgreementTrials
{
    private static readonly TimeSpan MinDuration = TimeSpan.FromMilliseconds(1);

    private readonly RereadRows _trainingData;
    private readonly ModelEvaluator _evaluator;
    private readonly AgreementWarning[] _warningsOfTraining;

    // By the order in which they started, so that equal values rank the same way however long each took.
    private readonly SortedList<int, EvaluatedCandidate> _finished = [];
    private readonly SortedList<int, CandidateFailure> _failed = [];
    private readonly object _gate = new();
    private int _started;

    /// <summary>Fixes the data and the index for all trials.</summary>
    /// <param name="trainingData">The rows to fit on.</param>
    /// <param name="validationData">The rows to judge on, with their labels, or null for the training data.</param>
    /// <param name="index">The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="options">
    /// The columns, the policies for missing labels, and the progress of each trial's scoring.
    /// </param>
    public AgreementTrials(
        IDataView trainingData,
        IDataView? validationData = null,
        AgreementIndex? index = null,
        ClusterAgreementEvaluator.Options? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(trainingData);
        var settings = EvaluationSettings.From(options);
        _trainingData = RereadRows.Of(trainingData);
        _evaluator = new ModelEvaluator(validationData ?? _trainingData, settings);
        _warningsOfTraining = ModelEvaluator.WarningsOfTraining(settings, trainingData);
        Index = index ?? AgreementIndex.AdjustedRand;
    }

    /// <summary>The index that trials are judged by.</summary>
    public AgreementIndex Index { get; }

    /// <summary>
    /// Fits one candidate, scores the validation rows once, and records the result. A failure is recorded too, and not
    /// thrown.
    /// </summary>
    /// <param name="estimator">The pipeline to fit.</param>
    /// <param name="name">Any name, or null for "trial 1", "trial 2" and so on.</param>
    /// <param name="cancellationToken">
    /// Stops the trial, which is then not recorded. A model that is being trained is finished first.
    /// </param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public AgreementTrial Run(
        IEstimator<ITransformer> estimator,
        string? name = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(estimator);
        return Run(() => estimator, name, cancellationToken);
    }

    /// <summary>Builds one candidate, and then runs it. A failure while it is built is recorded too.</summary>
    /// <param name="createEstimator">Makes the pipeline to fit, as AutoML's <c>BuildFromOption</c> does.</param>
    /// <param name="name">Any name, or null for "trial 1", "trial 2" and so on.</param>
    /// <param name="cancellationToken">
    /// Stops the trial, which is then not recorded. A model that is being trained is finished first.
    /// </param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public AgreementTrial Run(
        Func<IEstimator<ITransformer>> createEstimator,
        string? name = null,
        CancellationToken cancellationToken = default
    ) => Run(new Dictionary<string, object>(), createEstimator, name, cancellationToken);

    /// <inheritdoc cref="Run(IReadOnlyDictionary{string, object}, Func{IEstimator{ITransformer}}, string, CancellationToken)"/>
    public AgreementTrial Run(
        IReadOnlyDictionary<string, object> parameters,
        IEstimator<ITransformer> estimator,
        string? name = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(estimator);
        return Run(parameters, () => estimator, name, cancellationToken);
    }

    /// <summary>
    /// Runs one candidate, and records its parameters: numbers, booleans and text by name. They come back as
    /// <see cref="RankedCandidate.Parameters"/>. Without a name, the trial is named after them.
    /// </summary>
    /// <exception cref="ArgumentException">A parameter is of another type.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public AgreementTrial Run(
        IReadOnlyDictionary<string, object> parameters,
        Func<IEstimator<ITransformer>> createEstimator,
        string? name = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(createEstimator);
        parameters = TrialParameters.Copy(parameters);
        cancellationToken.ThrowIfCancellationRequested();
        int number = Interlocked.Increment(ref _started);
        name ??= TrialParameters.NameOf(parameters) ?? FormattableString.Invariant($"trial {number}");
        var clock = Stopwatch.StartNew();
        ITransformer? model = null;
        AgreementScore? score = null;
        void FitAndScore()
        {
            EvaluatedCandidate candidate = _evaluator.EvaluateCandidate(
                name,
                createEstimator().Fit(_trainingData),
                cancellationToken
            );
            candidate = candidate with
            {
                Parameters = parameters,
                Warnings = [.. candidate.Warnings, .. _warningsOfTraining],
            };
            score = new AgreementScore(Index, candidate.Metrics, candidate.Warnings);
            model = candidate.Model;
            Record(_finished, number, candidate);
        }

        CandidateFailure? failure = Contest.Attempt(name, FitAndScore, cancellationToken);
        if (failure is not null)
        {
            Record(_failed, number, failure);
        }

        TimeSpan duration = clock.Elapsed > MinDuration ? clock.Elapsed : MinDuration;
        return new AgreementTrial(name, duration, model, score, failure?.Exception);
    }

    /// <summary>
    /// Ranks the trials so far, without scoring them again. Of equal ones, the first to start comes first.
    /// </summary>
    /// <param name="level">The confidence level of the intervals.</param>
    /// <exception cref="ArgumentOutOfRangeException">The level is not between 0 and 1.</exception>
    /// <exception cref="InvalidOperationException">
    /// No trial has finished. The inner exception is the first failure, if any.
    /// </exception>
    public AgreementRanking GetRanking(double level = 0.95)
    {
        ConfidenceInterval.CheckLevel(level);
        EvaluatedCandidate[] finished;
        CandidateFailure[] failed;
        lock (_gate)
        {
            (finished, failed) = ([.. _finished.Values], [.. _failed.Values]);
        }

        if (finished.Length == 0)
        {
            throw failed.Length == 0
                ? new InvalidOperationException("No trial has finished, so there is nothing to rank. Call Run first.")
                : new InvalidOperationException($"Every trial failed. The first was {failed[0]}", failed[0].Exception);
        }

        return new Ranker(Index, level) { IsOfTrials = true }.Rank(
            finished,
            Array.AsReadOnly(failed),
            CancellationToken.None
        );
    }

    /// <summary>
    /// The trials so far by their name, with the best mean first. One run can be lucky, so judge a setting by its
    /// repeats.
    /// </summary>
    public IReadOnlyList<TrialGroup> GetGroups()
    {
        lock (_gate)
        {
            ILookup<string, double> values = _finished.Values.ToLookup(
                trial => trial.Name,
                trial => trial.Metrics[Index]
            );
            IEnumerable<string> names = values
                .Select(same => same.Key)
                .Union(_failed.Values.Select(failure => failure.Name));
            return
            [
                .. names
                    .Select(name => new TrialGroup(name, [.. values[name]]))
                    .OrderBy(group => Index.Loss(group.Mean)),
            ];
        }
    }

    /// <summary>How many trials have finished and failed. <see cref="GetRanking"/> has their results.</summary>
    public override string ToString()
    {
        lock (_gate)
        {
            return $"Trials by {Index}: {DisplayText.Number(_finished.Count)} finished, {DisplayText.Number(_failed.Count)} failed";
        }
    }

    private void Record<T>(SortedList<int, T> trials, int number, T trial)
    {
        lock (_gate)
        {
            trials.Add(number, trial);
        }
    }
}
