using System.Runtime.InteropServices;
using Conic.Interop;
using Conic.Kernels;
using Fact = (string Name, object Value);

namespace Conic.Cli;

/// <summary>What <c>conic info</c> says of this machine.</summary>
internal static class MachineFacts
{
    public static Fact[] All() =>
    [
        ("version", typeof(ConicBank).Assembly.GetName().Version!.ToString(3)),
        ("instruction set", Isa.Name),
        ("default back end", "managed"),
        .. OfFftw(),
        ("MKL", MklLibrary.Found.Problem ?? Describe(MklLibrary.Found.Require())),
        ("processors", Environment.ProcessorCount),
        ("runtime", $"{RuntimeInformation.FrameworkDescription}, {RuntimeInformation.RuntimeIdentifier}"),
    ];

    private static Fact[] OfFftw() => (FftwLibrary.Single.Problem ?? FftwLibrary.Double.Problem) is { } problem
        ? [("FFTW", problem)]
        :
        [
            ("FFTW float", Describe(FftwLibrary.Single.Require())),
            ("FFTW double", Describe(FftwLibrary.Double.Require())),
        ];

    private static string Describe(FftwLibrary fftw) => $"{fftw.Version}, {fftw.Path}";

    private static string Describe(MklLibrary mkl) => $"{mkl.Version}, {mkl.Path}";
}
