using System.Runtime.InteropServices;

namespace Conic.Kernels;

/// <summary>Owns zeroed, aligned native memory, and frees it on disposal or finalization.</summary>
internal sealed unsafe partial class NativeBlock : SafeHandle
{
    public const int CacheLine = 64;

    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly long _pressure;

    public NativeBlock(nuint bytes)
        : base(0, ownsHandle: true)
    {
        // Streaming through 4 KB pages misses the TLB, and stops the prefetcher, at every page.
        bool huge = bytes >= HugePage / 2 && OperatingSystem.IsLinux();
        nuint alignment = huge ? (nuint)HugePage : CacheLine;
        nuint rounded = (bytes + alignment - 1) & ~(alignment - 1);

        // Unlike an aligned allocation, this leaves large blocks untouched until they are used.
        SetHandle((nint)NativeMemory.AllocZeroed(rounded + alignment));
        Start = (void*)(((nuint)handle + alignment - 1) & ~(alignment - 1));
        if (huge)
            _ = Advise(Start, rounded, AdviseHugePages);

        _pressure = (long)bytes + 1;
        GC.AddMemoryPressure(_pressure);
    }

    public void* Start { get; }

    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        NativeMemory.Free((void*)handle);
        GC.RemoveMemoryPressure(_pressure);
        return true;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint bytes, int advice);
}
