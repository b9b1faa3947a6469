using Conic.Formats.Npy;
using Conic.Search;

namespace Conic.Cli.Tests;

/// <summary>A small bank, and strain with a glitch and a gap, in a folder of their own.</summary>
internal sealed class SimulatedSearch : IDisposable
{
    public const int Rate = 1024;

    private readonly TemporaryFolder _folder = new();

    public SimulatedSearch(int seconds)
    {
        using var noise = new GaussianNoise(DesignNoise.AdvancedLigo(), Rate, seconds, seed: 8);
        var samples = new double[noise.Length];
        noise.Read(0, samples);
        Samples = Array.ConvertAll(samples, sample => (float)sample);
        Samples[samples.Length / 5] = 1e-19f;
        Samples.AsSpan(samples.Length * 3 / 4, Rate).Fill(float.NaN);
        SaveStrain();

        System.IO.File.WriteAllLines(
            File("bank.csv"), ["mass1,mass2", .. Enumerable.Range(0, 24).Select(i => $"{4 + i},{3 + i / 4}")]);
        System.IO.File.WriteAllLines(File("asd.txt"), Enumerable.Range(10, 1015).Select(f =>
            FormattableString.Invariant($"{f} {Math.Sqrt(Noise.Psd(f))}")));
        Directory.CreateDirectory(File("out"));
    }

    public float[] Samples { get; }

    /// <summary>The names of all the files in the folder <c>out</c>.</summary>
    public string[] Outputs => [.. Directory.GetFiles(File("out")).Select(Path.GetFileName).Order()];

    private static NoiseCurve Noise { get; } = DesignNoise.AdvancedLigo();

    public string File(string name) => _folder.File(name);

    public byte[] Bytes(string name) => System.IO.File.ReadAllBytes(File(name));

    public void SaveStrain()
    {
        using FileStream file = System.IO.File.Create(File("strain.npy"));
        string header = $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({Samples.Length},), }}".PadRight(117);
        file.Write([.. NpyHeader.Magic, 1, 0, 118, 0, .. System.Text.Encoding.ASCII.GetBytes(header + "\n")]);
        file.Write(System.Runtime.InteropServices.MemoryMarshal.AsBytes(Samples.AsSpan()));
    }

    public string[] Arguments(string output, params string[] more) =>
    [
        "search", File("strain.npy"), "--sample-rate", $"{Rate}", "--start-time", "1000000000", "--detector", "H1",
        "--bank", File("bank.csv"), "--asd", File("asd.txt"), "--snr-threshold", "4", "-o", File(output), .. more,
    ];

    public CommandRun Run(string output, params string[] more) => CommandRun.Of(Arguments(output, more));

    public void Dispose() => _folder.Dispose();
}
