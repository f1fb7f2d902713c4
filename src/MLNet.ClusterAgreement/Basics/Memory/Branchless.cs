using System.Runtime.CompilerServices;

namespace MLNet.ClusterAgreement;

/// <summary>Choices made by arithmetic, for conditions in a hot loop that the processor can't predict.</summary>
internal static class Branchless
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int OneIf(bool condition) => Unsafe.BitCast<bool, byte>(condition);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int Choose(bool condition, int ifTrue, int ifFalse) =>
        ifFalse ^ ((ifTrue ^ ifFalse) & -OneIf(condition));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static (int First, int Second) SwapIf(bool condition, int first, int second) =>
        (Choose(condition, second, first), Choose(condition, first, second));
}
