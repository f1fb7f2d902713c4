using System.Diagnostics;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Shows how far a long run has come, on one line of a terminal that it clears in the end.</summary>
internal sealed class ProgressBar(Terminal terminal, long quietMilliseconds = 1000) : IDisposable
{
    private const int Width = 30;
    private const int MillisecondsBetween = 100;

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private long _due = quietMilliseconds;
    private int _shown;

    internal bool IsDue => terminal.ShowsProgress && _clock.ElapsedMilliseconds >= _due;

    /// <param name="rows">The rows read so far.</param>
    /// <param name="share">How much of the input that is, where its size is known.</param>
    internal void Show(long rows, double? share)
    {
        if (IsDue)
        {
            _due = _clock.ElapsedMilliseconds + MillisecondsBetween;
            string line =
                (share is double done ? $"[{new string('#', (int)(Width * Math.Clamp(done, 0, 1))), -Width}] " : "")
                + DisplayText.Quantity(rows, "row");
            terminal.Error.Write("\r" + line.PadRight(_shown));
            _shown = Math.Max(_shown, line.Length);
        }
    }

    public void Dispose() => terminal.Error.Write(_shown == 0 ? "" : $"\r{new string(' ', _shown)}\r");
}
