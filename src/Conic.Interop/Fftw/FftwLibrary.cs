using System.Runtime.InteropServices;

namespace Conic.Interop;

/// <summary>The functions of FFTW 3 in one precision. Each precision is a library of its own.</summary>
internal sealed unsafe class FftwLibrary
{
    private static readonly Lazy<Discovery<FftwLibrary>> SingleSearch = new(() => Find("f"));
    private static readonly Lazy<Discovery<FftwLibrary>> DoubleSearch = new(() => Find(""));

    public FftwLibrary(LoadedLibrary library, string prefix)
    {
        void* Export(string name) => library.Export($"{prefix}_{name}");

        Prefix = prefix;
        PlanComplex = (delegate* unmanaged<
            int, int*, int, void*, int*, int, int, void*, int*, int, int, int, uint, nint>)Export("plan_many_dft");
        PlanFromReal = (delegate* unmanaged<int, int*, int, void*, int*, int, int, void*, int*, int, int, uint, nint>)
            Export("plan_many_dft_r2c");
        PlanToReal = (delegate* unmanaged<int, int*, int, void*, int*, int, int, void*, int*, int, int, uint, nint>)
            Export("plan_many_dft_c2r");
        ExecuteComplex = (delegate* unmanaged<nint, void*, void*, void>)Export("execute_dft");
        ExecuteFromReal = (delegate* unmanaged<nint, void*, void*, void>)Export("execute_dft_r2c");
        ExecuteToReal = (delegate* unmanaged<nint, void*, void*, void>)Export("execute_dft_c2r");
        DestroyPlan = (delegate* unmanaged<nint, void>)Export("destroy_plan");
        ImportWisdom = (delegate* unmanaged<byte*, int>)Export("import_wisdom_from_string");
        ExportWisdom = (delegate* unmanaged<delegate* unmanaged<byte, void*, void>, void*, void>)
            Export("export_wisdom");
        Version = Marshal.PtrToStringUTF8((nint)Export("version"))!;
        Path = library.FileOf($"{prefix}_execute_dft");
    }

    public static Discovery<FftwLibrary> Single => SingleSearch.Value;

    public static Discovery<FftwLibrary> Double => DoubleSearch.Value;

    /// <summary>To be held around every call but those that execute a plan, which alone are thread-safe.</summary>
    public static Lock Planner { get; } = new();

    /// <summary><c>fftwf</c> or <c>fftw</c>.</summary>
    public string Prefix { get; }

    public string Version { get; }

    public string Path { get; }

    /// <summary>Rank, lengths, count; array, embedding, stride and distance, in and then out; sign, flags.</summary>
    public delegate* unmanaged<int, int*, int, void*, int*, int, int, void*, int*, int, int, int, uint, nint>
        PlanComplex
    { get; }

    /// <summary>As <see cref="PlanComplex"/>, without the sign.</summary>
    public delegate* unmanaged<int, int*, int, void*, int*, int, int, void*, int*, int, int, uint, nint>
        PlanFromReal
    { get; }

    /// <inheritdoc cref="PlanFromReal"/>
    public delegate* unmanaged<int, int*, int, void*, int*, int, int, void*, int*, int, int, uint, nint>
        PlanToReal
    { get; }

    public delegate* unmanaged<nint, void*, void*, void> ExecuteComplex { get; }

    public delegate* unmanaged<nint, void*, void*, void> ExecuteFromReal { get; }

    public delegate* unmanaged<nint, void*, void*, void> ExecuteToReal { get; }

    public delegate* unmanaged<nint, void> DestroyPlan { get; }

    public delegate* unmanaged<byte*, int> ImportWisdom { get; }

    /// <summary>Calls back with each character, and the pointer that it was given.</summary>
    public delegate* unmanaged<delegate* unmanaged<byte, void*, void>, void*, void> ExportWisdom { get; }

    /// <summary>Both precisions, as a search needs them.</summary>
    public static FftwLibrary[] RequireBoth() => [Single.Require(), Double.Require()];

    /// <summary>Where to look for the precision whose names carry <paramref name="letter"/>: "f", or none.</summary>
    public static LibrarySearch Search(string letter) => new()
    {
        Title = "FFTW",
        Variable = "CONIC_FFTW_PATH",
        Names = OperatingSystem.IsWindows() ? [$"libfftw3{letter}-3.dll", $"fftw3{letter}.dll"]
            : OperatingSystem.IsMacOS() ? [$"libfftw3{letter}.3.dylib"]
            : [$"libfftw3{letter}.so.3", $"libfftw3{letter}.so"],
        Folders = [LibrarySearch.CondaFolder, OperatingSystem.IsMacOS() ? "/opt/homebrew/lib" : null],
        Installation = "'apt install libfftw3-single3 libfftw3-double3', 'brew install fftw' or 'conda install fftw'",

        // Either precision's file stands for the pair.
        FileFor = file => System.IO.Path.Combine(
            System.IO.Path.GetDirectoryName(file)!,
            System.IO.Path.GetFileName(file).Replace("fftw3f", "fftw3").Replace("fftw3", $"fftw3{letter}")),
    };

    private static Discovery<FftwLibrary> Find(string letter) =>
        Search(letter).Run(library => new FftwLibrary(library, $"fftw{letter}"));
}
