using System.Diagnostics;
using Microsoft.ML;

namespace MLNet.ClusterAgreement;

/// <summary>Fits and judges the candidates of AutoML or of any loop, and ranks them at any time. Thread-safe if the data is.</summary>
/// <remarks>It keeps 16 bytes for each validation row. For each trial it keeps the model, its table and 8 bytes a row, or 16 with counts.</remarks>
public sealed class AgreementTrials
{
    private static readonly TimeSpan LeastDuration = TimeSpan.FromMilliseconds(1);

    private readonly IDataView _trainingData;
    private readonly ModelJudge _judge;
    private readonly AgreementWarning[] _warningsOfTraining;

    // By the order in which they started, so that equal values rank the same way however long each took.
    private readonly SortedList<int, Contender> _finished = [];
    private readonly SortedList<int, CandidateFailure> _failed = [];
    private readonly object _gate = new();
    private int _started;

    /// <summary>Fixes the data and the index for all trials.</summary>
    /// <param name="trainingData">The rows to fit on.</param>
    /// <param name="validationData">The rows to judge on, with their labels, or null for the training data.</param>
    /// <param name="index">The index to go by, or null for <see cref="AgreementIndex.AdjustedRand"/>.</param>
    /// <param name="options">The columns, the policies for missing labels, and the progress of each trial's scoring.</param>
    public AgreementTrials(
        IDataView trainingData,
        IDataView? validationData = null,
        AgreementIndex? index = null,
        ClusterAgreementEvaluator.Options? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(trainingData);
        var settings = EvaluationSettings.From(options);
        _trainingData = trainingData;
        _judge = new ModelJudge(validationData ?? trainingData, settings);
        _warningsOfTraining = ModelJudge.WarningsOfTraining(settings, trainingData);
        Index = index ?? AgreementIndex.AdjustedRand;
    }

    /// <summary>The index that trials are judged by.</summary>
    public AgreementIndex Index { get; }

    /// <summary>Fits one candidate, scores the validation rows once, and records the result. A failure is recorded too, and not thrown.</summary>
    /// <param name="estimator">The pipeline to fit.</param>
    /// <param name="name">Any name, or null for "trial 1", "trial 2" and so on.</param>
    /// <param name="cancellationToken">Stops the trial, which is then not recorded. A model that is being trained is finished first.</param>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public AgreementTrial Run(
        IEstimator<ITransformer> estimator,
        string? name = null,
        CancellationToken cancellationToken = default
    )
    {
        ArgumentNullException.ThrowIfNull(estimator);
        cancellationToken.ThrowIfCancellationRequested();
        int number = Interlocked.Increment(ref _started);
        name ??= FormattableString.Invariant($"trial {number}");
        var clock = Stopwatch.StartNew();
        TimeSpan Duration() => clock.Elapsed > LeastDuration ? clock.Elapsed : LeastDuration;
        try
        {
            ITransformer model = estimator.Fit(_trainingData);
            Contender contender = _judge.Enter(name, model, cancellationToken);
            contender = contender with { Warnings = [.. contender.Warnings, .. _warningsOfTraining] };
            var score = new AgreementScore(Index, contender.Metrics, contender.Warnings);
            Record(_finished, number, contender);
            return new AgreementTrial(name, Duration(), model, score, null);
        }
        catch (Exception fault)
        {
            // ML.NET wraps what its worker threads throw, so a cancellation is known by the token and not by the type.
            cancellationToken.ThrowIfCancellationRequested();
            Record(_failed, number, new CandidateFailure(name, fault));
            return new AgreementTrial(name, Duration(), null, null, fault);
        }
    }

    /// <summary>Ranks the trials so far, without scoring them again. Of equal ones, the first to start comes first.</summary>
    /// <param name="level">The confidence level of the intervals.</param>
    /// <exception cref="ArgumentOutOfRangeException">The level is not between 0 and 1.</exception>
    /// <exception cref="InvalidOperationException">No trial has finished. The inner exception is the first failure, if any.</exception>
    public AgreementRanking GetRanking(double level = 0.95)
    {
        ConfidenceInterval.CheckLevel(level);
        Contender[] finished;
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

        return new Ranker(Index, level).Rank(finished, Array.AsReadOnly(failed), CancellationToken.None).OfTrials();
    }

    private void Record<T>(SortedList<int, T> trials, int number, T trial)
    {
        lock (_gate)
        {
            trials.Add(number, trial);
        }
    }
}
