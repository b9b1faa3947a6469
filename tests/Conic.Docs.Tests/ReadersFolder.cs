using System.Text;

namespace Conic.Docs.Tests;

/// <summary>The files that the manual's examples take a reader to have.</summary>
internal sealed class ReadersFolder : IDisposable
{
    private const int Length = 512;
    private const string Hanford = "strain/H-H1_LOSC_4_V2-1135136334-32.hdf5";

    private static readonly (string Name, string Source)[] RealFiles =
    [
        ("strain.hdf5", Hanford), (Hanford, Hanford), (Path.GetFileName(Hanford), Hanford), ("H1.hdf5", Hanford),
        ("L1.hdf5", "strain/L-L1_LOSC_4_V2-1135136334-32.hdf5"),
        ("bank.xml.gz", "banks/H1L1-SBANK_FOR_GW150914ER10.xml.gz"),
        ("noise.txt", "psd/H1-O1-asd.txt"),
        ("asd.txt", "psd/aLIGO_O4_high_asd.txt"),
        ("ZERO_DET_high_P.txt", "psd/ZERO_DET_high_P.txt"),
    ];

    private readonly TemporaryFolder _folder = new();

    /// <summary>Skips the test if its <paramref name="examples"/> name real data, and there is none.</summary>
    public ReadersFolder(params string[] examples)
    {
        Directory.CreateDirectory(_folder.File("strain"));
        if (examples.Any(example => example.Contains(".hdf5") || example.Contains(".txt")))
        {
            foreach ((string name, string source) in RealFiles)
                File.Copy(TestData.File(source), _folder.File(name));
        }

        File.WriteAllLines(
            _folder.File("bank.csv"), ["mass1,mass2", .. Enumerable.Range(0, 40).Select(i => $"{15 + 0.04 * i},7.5")]);
        float[] templates = SaveNoise("templates.npy", rows: 256);
        SaveNoise("segments.npy", rows: 20);
        using var bank = ConicBank.Build(templates, Length, Scheme.Partition(256, groupSize: 16));
        bank.Save(_folder.File("bank.conic"));
    }

    public string FullName => _folder.Path;

    public void Dispose() => _folder.Dispose();

    private float[] SaveNoise(string name, int rows)
    {
        var random = new Random(rows);
        float[] samples = [.. Enumerable.Range(0, rows * Length).Select(_ => 3.46f * (random.NextSingle() - 0.5f))];
        string header = $"{{'descr': '<f4', 'fortran_order': False, 'shape': ({rows}, {Length}), }}".PadRight(117);
        File.WriteAllBytes(
            _folder.File(name),
            [0x93, .. "NUMPY"u8, 1, 0, 118, 0, .. Encoding.ASCII.GetBytes(header + "\n"),
                .. samples.SelectMany(BitConverter.GetBytes)]);
        return samples;
    }
}
