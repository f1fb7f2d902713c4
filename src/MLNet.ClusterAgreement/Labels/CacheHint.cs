using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace MLNet.ClusterAgreement;

/// <summary>Asks the processor to load memory early. It reads nothing, so a stale address does no harm.</summary>
internal static unsafe class CacheHint
{
    /// <summary>Loads the 48 bytes from a place on, which lie in one or two lines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Load<T>(ref T place) => Load((nint)Unsafe.AsPointer(ref place), 47);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Load(string? text) => Load(Unsafe.As<string?, nint>(ref text) + 8, 64);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void LoadText(ref char first) => Load((nint)Unsafe.AsPointer(ref first), 64);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Load(nint address, int reach)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((void*)address);
            Sse.Prefetch0((void*)(address + reach));
        }
    }
}
