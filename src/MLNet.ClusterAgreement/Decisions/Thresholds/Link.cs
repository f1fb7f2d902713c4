using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>A link by its two rows, the lower first. A score is negated to make a distance.</summary>
internal readonly record struct Link(double Distance, long Ends) : IComparable<Link>
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Link Between(int left, int right, double distance)
    {
        (int lower, int higher) = Branchless.SwapIf(right < left, left, right);
        return new Link(distance, CodePair.Pack(lower, higher));
    }

    /// <summary>Best first. Links of one score go by their rows, so that the order in which they were given changes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CompareTo(Link other)
    {
        if (Distance == other.Distance)
        {
            return Ends.CompareTo(other.Ends);
        }

        return Distance < other.Distance ? -1 : 1;
    }
}
