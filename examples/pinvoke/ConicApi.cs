using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace PInvokeExample;

/// <summary>The part of conic.h that the example calls.</summary>
internal static partial class ConicApi
{
    private const string Library = "conic";

    [LibraryImport(Library, EntryPoint = "conic_scheme_partition")]
    public static partial int Partition(long templateCount, long groupSize, out SchemeHandle scheme);

    [LibraryImport(Library, EntryPoint = "conic_bank_create")]
    public static partial int CreateBank(
        SchemeHandle scheme, ReadOnlySpan<float> templates, long length, out BankHandle bank);

    [LibraryImport(Library, EntryPoint = "conic_bank_evaluate")]
    public static partial int Evaluate(
        BankHandle bank, ReadOnlySpan<float> segments, long segmentCount, Span<float> statistics);

    public static void Check(int status)
    {
        if (status != 0)
            throw new InvalidOperationException(Marshal.PtrToStringUTF8(LastError()));
    }

    // Not a string, which the marshaller would free: the library owns the text.
    [LibraryImport(Library, EntryPoint = "conic_last_error")]
    private static partial nint LastError();

    [LibraryImport(Library, EntryPoint = "conic_scheme_destroy")]
    private static partial void DestroyScheme(nint scheme);

    [LibraryImport(Library, EntryPoint = "conic_bank_destroy")]
    private static partial void DestroyBank(nint bank);

    public sealed class SchemeHandle() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
    {
        protected override bool ReleaseHandle()
        {
            DestroyScheme(handle);
            return true;
        }
    }

    public sealed class BankHandle() : SafeHandleZeroOrMinusOneIsInvalid(ownsHandle: true)
    {
        protected override bool ReleaseHandle()
        {
            DestroyBank(handle);
            return true;
        }
    }
}
