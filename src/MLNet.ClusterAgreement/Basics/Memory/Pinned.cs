using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>A span that threads can share. Valid only while its memory is pinned.</summary>
internal readonly unsafe struct Pinned<T>(void* address, int length)
{
    internal int Length => length;

    internal ReadOnlySpan<T> Span => MemoryMarshal.CreateReadOnlySpan(ref Unsafe.AsRef<T>(address), length);
}
