using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace MLNet.ClusterAgreement;

/// <summary>Asks the processor to load memory ahead of its use. It reads nothing, so an address that has gone stale does no harm.</summary>
internal static unsafe class CacheHint
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Load<T>(ref T place) => Load((nint)Unsafe.AsPointer(ref place));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static void Load(string? text)
    {
        nint address = Unsafe.As<string?, nint>(ref text);
        Load(address + 8);
        Load(address + 36);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Load(nint address)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0((void*)address);
        }
    }
}
