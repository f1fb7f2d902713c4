using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace MLNet.ClusterAgreement;

/// <summary>Asks the processor to load memory early. It reads nothing, so a stale address does no harm.</summary>
internal static unsafe class CacheHint
{
    /// <summary>Loads a place, and the one that lies so many bytes behind it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Load<T>(ref T place, int reach = 0) => Load((nint)Unsafe.AsPointer(ref place), reach);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Load(string? text) => Load(Unsafe.As<string?, nint>(ref text) + 8, reach: 64);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Load(nint address, int reach)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((void*)address);
            if (reach > 0)
            {
                Sse.Prefetch0((void*)(address + reach));
            }
        }
    }
}
