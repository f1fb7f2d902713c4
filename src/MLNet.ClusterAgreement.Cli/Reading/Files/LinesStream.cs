using System.Text;

namespace MLNet.ClusterAgreement.Cli;

/// <summary>Lines that are made on demand, as UTF-8.</summary>
internal sealed class LinesStream(IEnumerable<string> lines) : ForwardStream
{
    private readonly IEnumerator<string> _lines = lines.GetEnumerator();
    private ReadOnlyMemory<byte> _unread;

    public override int Read(Span<byte> buffer)
    {
        if (_unread.IsEmpty && _lines.MoveNext())
        {
            _unread = Encoding.UTF8.GetBytes(_lines.Current + "\n");
        }

        return Take(ref _unread, buffer);
    }

    protected override void Dispose(bool disposing)
    {
        _lines.Dispose();
        base.Dispose(disposing);
    }
}
