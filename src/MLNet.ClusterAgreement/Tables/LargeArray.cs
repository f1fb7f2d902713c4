using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace MLNet.ClusterAgreement;

/// <summary>
/// Allocates the arrays of large tables. The first touch of each 4 KB page of fresh memory is a fault, and in a virtual machine
/// those can cost more than the counting. So, as NumPy does, this asks Linux for huge pages. That is only a hint.
/// </summary>
internal static unsafe class LargeArray
{
    private const int LeastBytes = 1 << 21;
    private const int HugePages = 14;

    private static readonly delegate* unmanaged<nint, nint, int, int> Advise = (delegate* unmanaged<
        nint,
        nint,
        int,
        int>)FindAdvise();

    /// <summary>An array that holds anything, and must be written before it is read.</summary>
    internal static T[] Unwritten<T>(int length)
        where T : unmanaged => Advised(GC.AllocateUninitializedArray<T>(length));

    internal static T[] Zeros<T>(int length)
        where T : unmanaged
    {
        T[] array = Unwritten<T>(length);
        Array.Clear(array);
        return array;
    }

    /// <summary>A copy, with room for this many in all.</summary>
    internal static T[] Copy<T>(ReadOnlySpan<T> values, int length)
        where T : unmanaged
    {
        T[] array = Unwritten<T>(length);
        values.CopyTo(array);
        return array;
    }

    /// <summary>Scratch memory of at least this length, which should go back to the shared pool.</summary>
    internal static T[] Rent<T>(int length)
        where T : unmanaged => Advised(ArrayPool<T>.Shared.Rent(length));

    private static T[] Advised<T>(T[] array)
        where T : unmanaged
    {
        long bytes = (long)array.Length * Unsafe.SizeOf<T>();
        if (bytes >= LeastBytes && Advise is not null)
        {
            fixed (T* first = array)
            {
                nint intoPage = (nint)first % Environment.SystemPageSize;
                _ = Advise((nint)first - intoPage, (nint)bytes + intoPage, HugePages);
            }
        }

        return array;
    }

    private static nint FindAdvise() =>
        OperatingSystem.IsLinux()
        && NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "madvise", out nint address)
            ? address
            : 0;
}
