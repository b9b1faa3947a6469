using Conic.Kernels;

namespace Conic.Search.Tests;

/// <summary>High spins and unequal masses fill a family's window, and nothing may pass its edges.</summary>
public class WindowTests
{
    private static readonly Template[] Templates = [.. Spinning(1500)];

    [Theory]
    [InlineData(SearchMethod.Conic, 5.5)]
    [InlineData(SearchMethod.Conic, 40)]
    [InlineData(SearchMethod.Coarse, 8)]
    [InlineData(SearchMethod.Flat, 5.5)]
    public void EveryFilterIsThatOfALongerWindow(SearchMethod method, double threshold)
    {
        var bank = SearchBank.Compress(
            Templates, Scene.Noise, Scene.Options with { Method = method, SnrThreshold = threshold });

        // A squared error of 0.002 costs 0.1% of the SNR.
        Assert.All(Errors(bank), member => Assert.InRange(member.Error, 0, 0.002));
    }

    [Fact]
    public void TheWorstPlacedMembersKeepTheirSnr()
    {
        var bank = SearchBank.Compress(Templates, Scene.Noise, Scene.Options);
        int[] ids = [.. Errors(bank).OrderByDescending(member => member.Error).Take(6).Select(member => member.Id)];
        Injection[] signals = [.. ids.Select((id, i) => new Injection(Templates[id], Scene.Start + 30 + 15 * i, i, 9))];
        var silence = StrainSource.FromSamples(new double[112 * 2048], 2048, Scene.Start);
        using var strain = new InjectedStrain(silence, signals, Scene.Noise, 30);

        Trigger[] triggers = Scene.Search(bank, strain, new() { KeepZeros = true });

        foreach (var (id, signal) in ids.Zip(signals))
        {
            Trigger found = triggers.Single(t => t.TemplateId == id && Math.Abs(t.EndTime - signal.EndTime) < 0.5);
            Assert.Equal(signal.Snr, found.Snr, 0.005 * signal.Snr);
            Assert.Equal(signal.EndTime, found.EndTime, 2e-4);
        }
    }

    private static IEnumerable<Template> Spinning(int count)
    {
        var random = new Random(1);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        for (int i = 0; i < count; i++)
        {
            double ratio = Between(1, 4), lighter = Between(3, 3.2) / new Template(ratio, 1).ChirpMass;
            yield return new Template(ratio * lighter, lighter, Between(-0.9, 0.9), Between(-0.9, 0.9));
        }
    }

    /// <summary>The noise-weighted squared error of each interpolated filter, against one sampled finely.</summary>
    private static List<(int Id, double Error)> Errors(SearchBank bank)
    {
        var power = SignalPower.Of(Scene.Noise, bank.Options.LowFrequency, bank.HighestFrequency);
        var measures = new TemplateMeasure[bank.TemplateCount];
        List<(int, double)> errors = [];
        foreach (Family family in bank.Families)
        {
            var grid = new WindowGrid(family.Rate, bank.WindowBins, power);
            var coarse = new RatioSampler(grid, bank.Waveforms, measures);
            var fine = new RatioSampler(new WindowGrid(family.Rate, grid.BlockBins, power), bank.Waveforms, measures);
            coarse.SetReference(bank.Waveforms[family.ReferenceId]);
            fine.SetReference(bank.Waveforms[family.ReferenceId]);
            using var response = new BlockResponse(grid.Bins);
            var ratio = new Complex<float>[grid.Bins];
            Complex<float>[] actual = new Complex<float>[grid.BlockBins], exact = new Complex<float>[grid.BlockBins];
            foreach (Member member in family.Members)
            {
                coarse.Measure(member.TemplateId);
                coarse.Sample(member, ratio);
                response.Interpolate(ratio, grid.BlockBins, actual);
                fine.Sample(member, exact);
                double error = actual.Select((z, k) => (z - exact[k]).SquaredMagnitude * grid.BlockPowers[k]).Sum();
                errors.Add((member.TemplateId, error));
            }
        }

        return errors;
    }
}
