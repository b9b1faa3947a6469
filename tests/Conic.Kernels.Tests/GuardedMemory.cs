using System.Runtime.InteropServices;

namespace Conic.Kernels.Tests;

/// <summary>Memory between two pages that fault when touched. On Windows the pages are there but unprotected.</summary>
internal sealed unsafe partial class GuardedMemory : IDisposable
{
    private const int NoAccess = 0, ReadWrite = 3;

    private static readonly int Page = Environment.SystemPageSize;

    private readonly byte* _start;
    private readonly int _bytes;

    public GuardedMemory(int bytes = 8192)
    {
        _bytes = (bytes + Page - 1) / Page * Page;
        _start = (byte*)NativeMemory.AlignedAlloc((nuint)(_bytes + 2 * Page), (nuint)Page) + Page;
        Guard(NoAccess);
    }

    /// <summary>A copy against the lower guard, or against the upper, where its alignment follows its length.</summary>
    public Span<T> Place<T>(T[] values, bool atEnd)
        where T : unmanaged
    {
        var all = new Span<T>(_start, _bytes / sizeof(T));
        var span = atEnd ? all[^values.Length..] : all[..values.Length];
        values.CopyTo(span);
        return span;
    }

    public void Dispose()
    {
        Guard(ReadWrite);
        NativeMemory.AlignedFree(_start - Page);
    }

    private void Guard(int access)
    {
        if (OperatingSystem.IsWindows())
            return;
        Assert.Equal(0, Protect(_start - Page, (nuint)Page, access));
        Assert.Equal(0, Protect(_start + _bytes, (nuint)Page, access));
    }

    [LibraryImport("libc", EntryPoint = "mprotect")]
    private static partial int Protect(void* start, nuint bytes, int access);
}
