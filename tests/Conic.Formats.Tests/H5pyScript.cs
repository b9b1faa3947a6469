using System.Diagnostics;

namespace Conic.Formats.Tests;

/// <summary>Runs Python with real h5py, as an independent reader and writer of HDF5.</summary>
internal static class H5pyScript
{
    private const string Python = "/usr/bin/python3";
    private const int Missing = 77;

    /// <summary>Runs statements that see the open file as <c>f</c>. Skips the test where h5py is absent.</summary>
    public static void Run(string path, string mode, string statements)
    {
        Assert.SkipUnless(File.Exists(Python), $"Needs {Python}.");
        string script = $"import sys\ntry: import h5py, numpy as np\nexcept ImportError: sys.exit({Missing})\n"
            + $"f = h5py.File(sys.argv[1], '{mode}')\n{statements}\nf.close()";
        using Process python = Process.Start(
            new ProcessStartInfo(Python, ["-c", script, path]) { RedirectStandardError = true });
        string error = python.StandardError.ReadToEnd();
        python.WaitForExit();
        Assert.SkipWhen(python.ExitCode == Missing, "Needs h5py.");
        Assert.True(python.ExitCode == 0, error);
    }
}
