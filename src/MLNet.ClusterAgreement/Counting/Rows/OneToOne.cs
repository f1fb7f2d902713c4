namespace MLNet.ClusterAgreement;

/// <summary>
/// Pairs the codes of two columns as they are seen together, to tell whether one only renames the other.
/// </summary>
internal sealed class OneToOne(int leftCount, int rightCount)
{
    private const int Unpaired = -1;

    private readonly int[] _rightOfLeft = [.. Enumerable.Repeat(Unpaired, leftCount)];
    private readonly bool[] _isRightPaired = new bool[rightCount];

    /// <summary>False if either code has been seen with another.</summary>
    internal bool TryPair(int left, int right)
    {
        if (_rightOfLeft[left] == Unpaired && !_isRightPaired[right])
        {
            _rightOfLeft[left] = right;
            _isRightPaired[right] = true;
        }

        return _rightOfLeft[left] == right;
    }
}
