using Conic.Search;

namespace Conic.Formats.Tests;

public sealed class NoiseCurveFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Path => _folder.File("noise.txt");

    [Theory]
    [InlineData("10.5 2.5e-22\n100 1e-23\n")]
    [InlineData("# O1 2015\n0 inf\n5 nan\n   10.5   2.5e-22\n\n100\t1e-23\n1024 0\n")]
    [InlineData("Run 3 at 4096 Hz\nf,asd\n10.5,2.5E-22\n100,1e-23")]
    [InlineData("10,5 2,5e-22\r\n100 1e-23")]
    [InlineData("10,5;2,5e-22\n100;1e-23")]
    [InlineData("ASD\tFrequency [Hz]\n2.5e-22\t10.5\n1e-23\t100")]
    [InlineData(",frequency,asd\n0,10.5,2.5e-22\n1,100,1e-23")]
    public void TablesAsPeopleSaveThemGiveTheSameCurve(string text)
    {
        NoiseCurve curve = ReadAsd(text);
        Assert.Equal((10.5, 100), (curve.MinFrequency, curve.MaxFrequency));
        Assert.Equal(1, curve.Psd(10.5) / 6.25e-44, 1e-12);
        Assert.Equal(1, curve.Psd(100) / 1e-46, 1e-12);
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("1e-23\n2e-23", "no line has a frequency and a value")]
    [InlineData("10 1e-23 2e-23\n20 1e-23 2e-23", "line 1: there are 3 columns")]
    [InlineData("f,asd\nn/a,1e-23\n20,1e-23\n30,1e-23", "line 2: the frequency is 'n/a'")]
    [InlineData(",1e-23\n20,1e-23\n30,1e-23", "line 1: the frequency is missing")]
    [InlineData("10 1e-23\n20", "line 2: the value is missing")]
    [InlineData("10 1e-23\n20 -1e-23", "line 2: the value is -1E-23")]
    [InlineData("10 1e-23\n\n9 1e-23", "line 3: frequencies must ascend")]
    [InlineData("10 1e-46\n20 1e-46", "the noise curve was given as an ASD")]
    public void FaultsNameTheFileTheLineAndTheCause(string text, string cause) =>
        Assert.StartsWith($"{Path}: {cause}", Assert.Throws<InvalidDataException>(() => ReadAsd(text)).Message);

    [Theory]
    [InlineData("psd/H1-O1-asd.txt", 16, 3.59685e-22)]
    [InlineData("psd/ZERO_DET_high_P.txt", 9, 1.73707e-21)]
    [InlineData("psd/aLIGO_O4_high_asd.txt", 10.21659, 6.662774e-21)]
    public void RealAsdIsReadAsOneAndNotAsAPsd(string name, double firstFrequency, double firstValue)
    {
        string path = TestData.File(name);
        Assert.Equal(1, Math.Sqrt(NoiseCurveFile.ReadAsd(path).Psd(firstFrequency)) / firstValue, 1e-5);
        Assert.Contains("an ASD", Assert.Throws<InvalidDataException>(() => NoiseCurveFile.ReadPsd(path)).Message);
    }

    [Fact]
    public void BuiltInDesignCurveFollowsThePublishedTable()
    {
        NoiseCurve table = NoiseCurveFile.ReadAsd(TestData.File("psd/ZERO_DET_high_P.txt"));
        NoiseCurve fit = DesignNoise.AdvancedLigo();
        foreach (double f in new[] { 30, 50, 100, 200, 400, 1000 })
            Assert.Equal(1, Math.Sqrt(fit.Psd(f) / table.Psd(f)), 0.05);
    }

    public void Dispose() => _folder.Dispose();

    private NoiseCurve ReadAsd(string text)
    {
        File.WriteAllText(Path, text);
        return NoiseCurveFile.ReadAsd(Path);
    }
}
