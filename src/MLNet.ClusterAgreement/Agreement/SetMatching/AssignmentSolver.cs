namespace MLNet.ClusterAgreement;

/// <summary>A search for the heaviest matching that can be paused.</summary>
internal abstract class AssignmentSolver(int rowCount)
{
    /// <summary>What a jump to another row or a place in a queue costs, in looks at a cell.</summary>
    private protected const int StepsForVisit = 32;

    private IEnumerator<double>? _work;

    /// <summary>For each row, the position of its matched cell, or -1.</summary>
    internal int[] CellOfRow { get; } = [.. Enumerable.Repeat(-1, rowCount)];

    internal bool IsDone { get; private set; }

    /// <summary>The steps so far and an estimate of the rest.</summary>
    internal double ExpectedSteps { get; private set; }

    private protected long Steps { get; set; }

    /// <summary>Works until it is done or has taken this many steps in all.</summary>
    internal void Advance(long steps)
    {
        _work ??= Work().GetEnumerator();
        while (Steps < steps && !(IsDone = !_work.MoveNext()))
        {
            ExpectedSteps = Steps + _work.Current;
        }
    }

    /// <summary>Does the work, and at each pause gives an estimate of the steps that remain.</summary>
    private protected abstract IEnumerable<double> Work();
}
