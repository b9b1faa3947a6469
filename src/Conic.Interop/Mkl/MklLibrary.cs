using System.Runtime.InteropServices;

namespace Conic.Interop;

/// <summary>Intel oneMKL, as found on this machine.</summary>
/// <remarks>
/// It is bound on x64 only. There its variadic functions can be called with fixed integer arguments, and a 64-bit
/// integer, by value or by address, suits both its LP64 and its ILP64 interface.
/// </remarks>
internal sealed unsafe class MklLibrary
{
    private static readonly Lazy<Discovery<MklLibrary>> Discovered = new(() =>
        RuntimeInformation.ProcessArchitecture == Architecture.X64
            ? Search.Run(library => new MklLibrary(library))
            : new(null, $"MKL needs an x64 processor, and this is {RuntimeInformation.ProcessArchitecture}."));

    public MklLibrary(LoadedLibrary library)
    {
        const string Describe = "MKL_Get_Version_String";
        const int Room = 256;
        byte* text = stackalloc byte[Room + 1];
        ((delegate* unmanaged<byte*, int, void>)library.Export(Describe))(text, Room);

        // "Intel(R) oneAPI Math Kernel Library Version 2024.2-Product Build 20240605 for Intel(R) 64 ..."
        Version = Marshal.PtrToStringUTF8((nint)text)!.Split("Version ")[^1].Split(' ', '-')[0];
        Path = library.FileOf(Describe);
        Blas = new MklBlas(library);
        Dfti = new MklDfti(library);
    }

    /// <remarks>MKL asks for the current folder as it loads each part, and ends the process if there is none.</remarks>
    public static Discovery<MklLibrary> Found => CurrentFolder.IsDeleted
        ? new(null, "MKL cannot be used, as the current folder has been deleted. Change to another folder.")
        : Discovered.Value;

    public static LibrarySearch Search => new()
    {
        Title = "MKL",
        Variable = "CONIC_MKL_PATH",
        Names = OperatingSystem.IsWindows() ? ["mkl_rt.3.dll", "mkl_rt.2.dll", "mkl_rt.1.dll", "mkl_rt.dll"]
            : OperatingSystem.IsMacOS() ? ["libmkl_rt.2.dylib", "libmkl_rt.1.dylib", "libmkl_rt.dylib"]
            : ["libmkl_rt.so.3", "libmkl_rt.so.2", "libmkl_rt.so.1", "libmkl_rt.so"],
        Folders =
        [
            LibrarySearch.Under("MKLROOT", OperatingSystem.IsWindows() ? "bin" : "lib"),
            LibrarySearch.Under("MKLROOT", OperatingSystem.IsWindows() ? @"redist\intel64" : "lib/intel64"),
            LibrarySearch.CondaFolder,
            LibrarySearch.Under("VIRTUAL_ENV", OperatingSystem.IsWindows() ? @"Library\bin" : "lib"),
            OperatingSystem.IsLinux() ? "/opt/intel/oneapi/mkl/latest/lib" : null,
        ],
        Installation = "'conda install mkl', 'pip install mkl' in a virtual environment, or 'apt install libmkl-rt'",
    };

    public string Version { get; }

    public string Path { get; }

    public MklBlas Blas { get; }

    public MklDfti Dfti { get; }
}
