using System.Numerics;
using Floats = Conic.Kernels.Tests.Samples<float>;

namespace Conic.Kernels.Tests;

public class LaneTests
{
    [Theory]
    [InlineData(32)]
    [InlineData(64)]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(512)]
    [InlineData(1024)]
    [InlineData(2048)]
    public void CorrelationIsThePlainSumOverBins(int length)
    {
        const int FirstBin = 5;
        int lanes = LaneSpectra.Lanes, kept = 3 * length / 4;
        Complex<float>[][] blocks = [.. Enumerable.Range(0, lanes).Select(b => Floats.ComplexNoise(length + 9, b))];
        Complex<float>[] filter = Floats.ComplexNoise(length, 99);
        using var spectra = new LaneSpectra(length + 9);
        for (int lane = 0; lane < lanes; lane++)
            blocks[lane].CopyTo(spectra.Row(lane));
        spectra.Interleave(length + FirstBin);
        using var correlator = new LaneCorrelator(length);

        LoudSample[] all = [.. correlator.Correlate(spectra, FirstBin, filter, gate: -1)];

        Assert.Equal(Enumerable.Range(0, lanes * kept), all.Select(sample => sample.Index));
        foreach (LoudSample sample in all.Where((_, i) => i % (1 + length / 64) == 0))
        {
            int j = sample.Index % kept + length / 8;
            Complex z = 0;
            for (int k = 0; k < length; k++)
            {
                z += Floats.Wide(blocks[sample.Index / kept][FirstBin + k]) * Floats.Wide(filter[k].Conjugate)
                    * Complex.FromPolarCoordinates(1, Math.Tau * j * k / length);
            }

            Assert.Equal(z.Magnitude, Math.Sqrt(sample.Power), 1e-5 * Math.Sqrt(length));
        }

        float gate = 12f * length;
        Assert.Equal(
            all.Where(sample => sample.Power > gate), [.. correlator.Correlate(spectra, FirstBin, filter, gate)]);
    }

    [Fact]
    public void BandsOutsideTheSpectraAreRefused()
    {
        using var spectra = new LaneSpectra(64);
        using var correlator = new LaneCorrelator(64);
        Assert.ThrowsAny<ArgumentException>(() => correlator.Correlate(spectra, 1, new Complex<float>[64], 0));
        Assert.ThrowsAny<ArgumentException>(() => correlator.Correlate(spectra, -1, new Complex<float>[64], 0));
        Assert.ThrowsAny<ArgumentException>(() => correlator.Correlate(spectra, 0, new Complex<float>[48], 0));
    }
}
