using Conic.Kernels;
using Conic.Search;

namespace Conic.Formats.Tests;

public sealed class WaveformFileTests : IDisposable
{
    private const int Rate = 2048;

    private readonly TemporaryFolder _folder = new();

    [Theory]
    [InlineData("GW150914", "H-H1_LOSC_4_V2-1126259446-32", 19.46, 1126259462.424)]
    [InlineData("GW151226", "H-H1_LOSC_4_V2-1135136334-32", 10.38, 1135136350.647)]
    [InlineData("GW151226", "L-L1_LOSC_4_V2-1135136334-32", 7.38, 1135136350.646)]
    public void LigoTemplatesFindTheirEvents(string name, string strainName, double snr, double time)
    {
        var file = WaveformFile.TryRead(TestData.File($"waveforms/{name}_4_template.hdf5"), sampleRate: null);
        using StrainSource strain = StrainFile.Open(TestData.File($"strain/{strainName}.hdf5"));
        var noise = NoiseCurve.Estimate(strain);
        var bank = SearchBank.Compress(file.Templates, file.Waveforms, noise, new(), progress: null);
        using var search = new StrainSearch(bank, noise, strain.SampleRate, strain.StartTime);
        Trigger loudest = search.Run(strain).MaxBy(trigger => trigger.Snr);

        Assert.Equal(snr, loudest.Snr, 0.03 * snr);
        Assert.Equal(time, loudest.EndTime, 0.002);
        Assert.Equal(name == "GW150914" ? 41.743 : 19.6427, file.Templates[0].Mass1);
    }

    [Theory]
    [InlineData(1.5, 0)]
    [InlineData(1.5, 1000)]
    [InlineData(20, 0)]
    public void TablesFollowANewtonianChirpWhereverItWraps(double seconds, int shift)
    {
        double[] samples = Chirp(seconds);
        double[] row = [.. samples[^shift..], .. samples[..^shift]];
        Waveform waveform = WaveformFile.TryRead(Npy(row), Rate).Waveforms[0];

        // Differences do not depend on where the envelope peaks.
        double expected = seconds * (Math.Pow(25.0 / 40, 8.0 / 3) - Math.Pow(25.0 / 80, 8.0 / 3));
        Assert.Equal(expected, waveform.TimeToMerger(40) - waveform.TimeToMerger(80), 0.01 * expected);
        var gains = new float[2];
        waveform.Gains(new FrequencyGrid([40, 80]), gains);
        Assert.Equal(1, gains[0] / gains[1], 0.03);

        double[] tables = ((TabulatedWaveform)waveform).ToTables();
        Assert.Equal(waveform.TimeToMerger(50), TabulatedWaveform.FromTables(tables).TimeToMerger(50));
        tables[^1] = double.NaN;
        Assert.Throws<ArgumentException>(() => TabulatedWaveform.FromTables(tables));
    }

    [Theory]
    [InlineData(1.4, Approximant.TaylorF2, 30, 64)]
    [InlineData(10, Approximant.TaylorF2, 30, 4)]
    [InlineData(25, Approximant.TaylorF2, 20, 2)]
    [InlineData(10, Approximant.IMRPhenomD, 40, 2)]
    [InlineData(60, Approximant.IMRPhenomD, 20, 1)]
    public void InverseTransformsWithSharpEdgesAreTabulated(double mass, Approximant model, int start, int seconds)
    {
        var source = Waveform.Of(new(mass, mass), model);
        int first = start * seconds, count = (int)(Math.Min(source.EndFrequency, 1000) * seconds) - first;
        var grid = FrequencyGrid.Uniform(start, 1.0 / seconds, count);
        (double[] phases, float[] gains) = (new double[count], [.. Enumerable.Repeat(1f, count)]);
        source.Phase(grid, phases);
        source.Gains(grid, gains);
        using var plan = RealFftPlan<double>.Create(seconds * Rate);
        var spectrum = new Complex<double>[plan.SpectrumLength];
        for (int k = 0; k < count; k++)
            spectrum[first + k] = Complex<double>.FromPolar(gains[k] * Math.Pow(first + k, -7.0 / 6), -phases[k]);
        var row = new double[plan.Length];
        plan.Inverse(spectrum, row);

        Waveform tables = WaveformFile.TryRead(Npy(row), Rate).Waveforms[0];
        double expected = source.TimeToMerger(50) - source.TimeToMerger(70);
        Assert.Equal(expected, tables.TimeToMerger(50) - tables.TimeToMerger(70), 0.02 + 0.01 * expected);
    }

    [Theory]
    [InlineData(1.5, 0.2)]
    [InlineData(1.5, 0.7)]
    [InlineData(20, 0.6)]
    public void AbruptStartIsTabulated(double seconds, double shareCut)
    {
        double[] row = Chirp(seconds)[(int)(shareCut * seconds * Rate)..];
        Waveform tables = WaveformFile.TryRead(Npy(row), Rate).Waveforms[0];
        Assert.Equal((double)row.Length / Rate, tables.TimeToMerger(25), 0.1 * seconds);
    }

    [Fact]
    public void BankOfSamplesFindsTheOneInTheData()
    {
        const int Length = 8 * Rate;
        double[][] rows = [.. Enumerable.Range(0, 12).Select(i => Chirp(5 + 0.03 * i))];
        NoiseCurve noise = DesignNoise.AdvancedLigo();
        var bank = SearchBank.FromWaveforms(
            [.. rows.SelectMany(row => row.Concat(new double[Length - row.Length]))], Length, Rate, noise);

        // Exact zeros would be taken for a gap.
        var random = new Random(1);
        double[] strain = [.. Enumerable.Range(0, 32 * Rate).Select(_ => 1e-25 * random.NextDouble())];
        for (int i = 0; i < rows[7].Length; i++)
            strain[^(12 * Rate + rows[7].Length - i)] += 1e-22 * rows[7][i];
        using var search = new StrainSearch(bank, noise, Rate, startTime: 0);
        search.Push(strain);
        search.Finish();
        Trigger loudest = default;
        while (search.TryTake(out Trigger trigger))
            loudest = trigger.Snr > loudest.Snr ? trigger : loudest;
        Assert.True(loudest.Snr > 10, $"{loudest}");
        Assert.Equal(7, loudest.TemplateId);
        int afterPeak = Enumerable.Range(1, Rate).MaxBy(left => Envelope((double)left / rows[7].Length));
        Assert.Equal(20 - (double)afterPeak / Rate, loudest.EndTime, 0.001);
    }

    [Fact]
    public void WhatIsNoChirpIsRefused()
    {
        var random = new Random(1);
        double[] chirp = Chirp(4), echoed = [.. chirp, .. chirp.Select(sample => 0.5 * sample)];
        AssertRefused(echoed, Rate, "waveform 0 has no smooth amplitude and phase");
        AssertRefused([.. chirp.Select(_ => random.NextDouble() - 0.5)], Rate, "waveform 0 has no ");
        AssertRefused(new double[64], Rate, "waveform 0 is zero throughout");
        AssertRefused([.. chirp, double.NaN], Rate, "waveform 0 has samples that are not finite");
        AssertRefused(chirp, null, "the file does not say how fast");
        AssertRefused(chirp, 1, "the sample rate of the waveforms");
    }

    [Fact]
    public void TablesOfTemplatesAreLeftToTheirReader() =>
        Assert.Null(WaveformFile.TryRead(TestData.File("banks/gw170817_single_template.hdf"), Rate));

    public void Dispose() => _folder.Dispose();

    /// <summary>A leading-order inspiral from 25 Hz, which fades in, and fades out as it nears 250 Hz.</summary>
    private static double[] Chirp(double seconds) =>
    [
        .. Enumerable.Range(0, (int)(seconds * Rate)).Select(i => 1 - i / (seconds * Rate))
            .Select(left => Envelope(left) * Math.Cos(Math.Tau * 25 * seconds * 1.6 * Math.Pow(left, 5.0 / 8))),
    ];

    /// <summary>The chirp's envelope when this share of it is left.</summary>
    private static double Envelope(double left)
    {
        double f = 25 * Math.Pow(left, -3.0 / 8);
        return Math.Pow(left, -0.25) * Taper.Rise(Math.Min((f - 25) / 3, 1))
            * Taper.Rise(Math.Clamp((250 - f) / 100, 0, 1));
    }

    private void AssertRefused(double[] row, int? rate, string cause)
    {
        string path = Npy(row);
        Assert.StartsWith(
            $"{path}: {cause}", Assert.Throws<InvalidDataException>(() => WaveformFile.TryRead(path, rate)).Message);
    }

    private string Npy(double[] row)
    {
        string path = _folder.File("waveforms.npy");
        using var file = new BinaryWriter(File.Create(path));
        string header = $"{{'descr': '<f8', 'fortran_order': False, 'shape': (1, {row.Length}), }}\n";
        file.Write([0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0]);
        file.Write(header.AsSpan());
        Array.ForEach(row, file.Write);
        return path;
    }
}
