using System.Runtime.InteropServices;

namespace Conic.Interop;

/// <summary>A shared library, which stays loaded until the process ends.</summary>
internal readonly unsafe struct LoadedLibrary(nint handle, string name)
{
    /// <exception cref="EntryPointNotFoundException">There is no such symbol.</exception>
    public void* Export(string symbol) => NativeLibrary.TryGetExport(handle, symbol, out nint address)
        ? (void*)address
        : throw new EntryPointNotFoundException($"it has no {symbol}");

    /// <summary>The file that holds a symbol. Where the system cannot tell, the name that was loaded.</summary>
    public string FileOf(string symbol)
    {
        if (!NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "dladdr", out nint describe))
            return name;

        // Dl_info is four pointers, of which the first is the file's name.
        nint* info = stackalloc nint[4];
        bool known = ((delegate* unmanaged<void*, nint*, int>)describe)(Export(symbol), info) != 0;
        return (known ? Marshal.PtrToStringUTF8(info[0]) : null) ?? name;
    }
}
