using System.IO.Hashing;
using System.Text;

namespace Conic.Tests;

public sealed class BankFileTests : IDisposable
{
    private readonly TemporaryFolder _folder = new();

    private string Path => _folder.File("bank.conic");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(201, 1031, 2)]
    public void StreamedSavedAndLoadedBanksAreTheSame(int count, int length, int groupSize)
    {
        float[] templates = Samples.Noise(count * length, 1), segments = Samples.Noise(5 * length, 2);
        Scheme scheme = Scheme.Partition(count, groupSize);
        using var built = ConicBank.Build(templates, length, scheme);
        built.Save(Path);
        byte[] saved = File.ReadAllBytes(Path);

        double[] wide = Array.ConvertAll(templates, sample => (double)sample);
        ConicBank.BuildFile(Path, (index, row) => wide.AsSpan(index * length, length).CopyTo(row), length, scheme);
        Assert.Equal(saved, File.ReadAllBytes(Path));

        using var loaded = ConicBank.Load(Path);
        Assert.Equal(scheme.Name, loaded.Scheme.Name);
        Assert.Equal(built.Evaluate(segments), loaded.Evaluate(segments));
        using Detector first = new(built, new Threshold(-9)), second = new(loaded, new Threshold(-9));
        Assert.Equal(first.Search(segments, 5), second.Search(segments, 5));

        loaded.Save(_folder.File("copy.conic"));
        Assert.Equal(saved, File.ReadAllBytes(_folder.File("copy.conic")));
    }

    [Fact]
    public void AFailedBuildKeepsTheOldFileAndLeavesNoOther()
    {
        File.WriteAllText(Path, "old");
        Assert.Throws<ArgumentException>(() =>
            ConicBank.BuildFile(Path, (index, samples) => samples[0] = 2 - index, 4, Scheme.Partition(3, 2)));
        Assert.Equal([Path], Directory.GetFiles(_folder.Path));
        Assert.Equal("old", File.ReadAllText(Path));
    }

    [Fact]
    public void EveryChangedByteAndEveryCutIsNoticed()
    {
        byte[] good = SmallFile();
        for (int i = 0; i < good.Length; i++)
        {
            byte[] changed = [.. good];
            changed[i] ^= 0x10;
            Assert.Contains(i < 8 ? "not a .conic file" : "damaged", Refusal(changed));
            Assert.Contains(i == 0 ? "empty" : "cut short", Refusal(good[..i]));
        }

        Assert.Contains("damaged", Refusal([.. good, 0]));
    }

    [Theory]
    [InlineData(8, "a later version of Conic")]
    [InlineData(12, "a later version of Conic")]
    [InlineData(16, "where a 'bank' is needed")]
    [InlineData(47, "sections")]
    public void AnIntactHeaderThatCannotBeUsedSaysWhy(int offset, string message)
    {
        byte[] file = SmallFile();
        file[offset]++;
        BitConverter.GetBytes(XxHash3.HashToUInt64(file.AsSpan(0, 56))).CopyTo(file, 56);
        Assert.Contains(message, Refusal(file));
    }

    [Theory]
    [InlineData(1, 1, 1, 0, 1.0, "'templates'")]
    [InlineData(-1, 1, 1, 0, 1.0, "sizes")]
    [InlineData(1L << 40, 1, 1, 0, 1.0, "sizes")]
    [InlineData(1, 1, 0, 0, 1.0, "sizes")]
    [InlineData(1, 2, 1, 0, 1.0, "'group-starts'")]
    [InlineData(1, 1, 1, 5, 1.0, "template 5")]
    [InlineData(1, 1, 1, 0, double.NaN, "norm")]
    public void CountsAreCheckedEvenWhereChecksumsPass(
        long templates, long groups, long length, int member, double norm, string message)
    {
        using (var writer = new ContainerWriter(Path, "bank", 1))
        {
            writer.Write<long>("sizes", [templates, groups, length]);
            writer.Write<byte>("scheme", Encoding.UTF8.GetBytes("groups"));
            writer.Write<int>("group-starts", [0, 1]);
            writer.Write<int>("group-members", [member]);
            writer.Write<double>("conic-norms", [norm]);
            writer.Write<float>("templates", [1, 2]);
            writer.Commit();
        }

        Assert.Contains(message, Refusal(File.ReadAllBytes(Path)));
    }

    private byte[] SmallFile()
    {
        using var bank = ConicBank.Build(Samples.Identity(3), 3, Scheme.Partition(3, 2));
        bank.Save(Path);
        return File.ReadAllBytes(Path);
    }

    private string Refusal(byte[] content)
    {
        File.WriteAllBytes(Path, content);
        string message = Assert.Throws<InvalidDataException>(() => ConicBank.Load(Path)).Message;
        Assert.StartsWith(Path, message);
        return message;
    }
}
