using System.Runtime.InteropServices;
using Conic.Interop;
using Conic.Kernels;

namespace Conic.Benchmarks;

/// <summary>The batch product as one OpenBLAS call, on one thread and on kernels as wide as Conic's.</summary>
internal sealed unsafe partial class OpenBlas(LoadedLibrary library)
{
    private const int RowMajor = 101, Plain = 111, Transposed = 112;

    private readonly delegate* unmanaged<
        int, int, int, int, int, int, float, float*, int, float*, int, float, float*, int, void> _gemm =
        (delegate* unmanaged<int, int, int, int, int, int, float, float*, int, float*, int, float, float*, int, void>)
        library.Export("cblas_sgemm");

    private readonly delegate* unmanaged<int, int, int, int, float, float*, int, float*, int, float, float*, int, void>
        _gemv = (delegate* unmanaged<int, int, int, int, float, float*, int, float*, int, float, float*, int, void>)
        library.Export("cblas_sgemv");

    public static Discovery<OpenBlas> Found { get; } = Load();

    /// <summary>Its version, and the processor whose kernels it runs.</summary>
    public string Description =>
        $"{Text("openblas_get_config").Split(' ')[1]}, {Text("openblas_get_corename")} kernels";

    /// <summary>products[s·rows + m] = ⟨segment s, template m⟩.</summary>
    public void Multiply(ReadOnlySpan<float> templates, int rows, ReadOnlySpan<float> segments, Span<float> products)
    {
        int length = templates.Length / rows, count = products.Length / rows;
        Require.Length(segments, count * length);
        fixed (float* h = templates, x = segments, y = products)
        {
            if (count == 1)
                _gemv(RowMajor, Plain, rows, length, 1, h, length, x, 1, 0, y, 1);
            else
                _gemm(RowMajor, Plain, Transposed, count, rows, length, 1, x, length, h, length, 0, y, rows);
        }
    }

    private static Discovery<OpenBlas> Load()
    {
        if (OperatingSystem.IsWindows())
            return new(null, "It is looked for on Linux and macOS only.");

        // OpenBLAS reads C's environment as it loads, and takes narrow kernels on a processor newer than itself.
        _ = SetVariable("OPENBLAS_NUM_THREADS", "1", overwrite: 1);
        _ = UnsetVariable("OPENBLAS_L2_SIZE");
        _ = Isa.Current switch
        {
            InstructionSet.Avx512 => SetVariable("OPENBLAS_CORETYPE", "SkylakeX", overwrite: 1),
            InstructionSet.Avx2 => SetVariable("OPENBLAS_CORETYPE", "Haswell", overwrite: 1),
            _ => UnsetVariable("OPENBLAS_CORETYPE"),
        };

        string name = OperatingSystem.IsMacOS() ? "libopenblas.0.dylib" : "libopenblas.so.0";
        return NativeLibrary.TryLoad(name, out nint handle)
            ? new(new OpenBlas(new LoadedLibrary(handle, name)), null)
            : new(null, $"{name} could not be loaded.");
    }

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int SetVariable(string name, string value, int overwrite);

    [LibraryImport("libc", EntryPoint = "unsetenv", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int UnsetVariable(string name);

    private string Text(string function) =>
        Marshal.PtrToStringUTF8(((delegate* unmanaged<nint>)library.Export(function))()) ?? "";
}
