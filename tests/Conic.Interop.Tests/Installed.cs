using Conic.Interop;

namespace Conic.Testing;

/// <summary>Skips a test whose library is absent, saying how to get it. One that was named must be there.</summary>
internal static class Installed
{
    public static void SkipUnless(FftBackend backend)
    {
        if (backend == FftBackend.Fftw)
            SkipOn(FftwLibrary.Single.Problem ?? FftwLibrary.Double.Problem, FftwLibrary.Search("").Variable);
        else if (backend == FftBackend.Mkl)
            SkipOn(MklLibrary.Found.Problem, MklLibrary.Search.Variable);
    }

    private static void SkipOn(string problem, string variable)
    {
        if (problem is null)
            return;
        Assert.True(string.IsNullOrEmpty(Environment.GetEnvironmentVariable(variable)), problem);
        Assert.Skip(problem);
    }
}
