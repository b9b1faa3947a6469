namespace Conic.Tests;

public sealed class TemplateStorageTests
{
    private static readonly BankOptions SixteenBits = new() { Storage = TemplateStorage.Int16 };

    [Fact]
    public void SixteenBitsLoseTheDocumentedShareOfSnrAndReportTheStoredNorm()
    {
        const int Length = 16384, Members = 16;
        float[] templates = Samples.Noise(Members * Length, 1), exact = new float[Length], stored = new float[Length];
        using var wide = ConicBank.Build(templates, Length, Scheme.Partition(Members, Members));
        using var narrow = ConicBank.Build(templates, Length, wide.Scheme, SixteenBits);
        wide.CopyConicTemplate(0, exact);
        narrow.CopyConicTemplate(0, stored);

        double norm = Math.Sqrt(exact.Sum(x => (double)x * x)), crest = exact.Max(Math.Abs) * Math.Sqrt(Length) / norm;
        double loss = 1 - (Samples.Statistic(stored, 0, exact) / norm);
        Assert.InRange(loss / (3.9e-11 * crest * crest), 0.9, 1.1);
        Assert.Equal(1, narrow.ConicNorms[0] / Math.Sqrt(stored.Sum(x => (double)x * x)), 1e-8);
    }

    [Fact]
    public void ASixteenBitFileIsTheSameBuiltOrSavedAndLoadsToTheSameBits()
    {
        const int Count = 37, Length = 50;
        float[] templates = Samples.Noise(Count * Length, 1), segments = Samples.Noise(3 * Length, 2);
        double[] wide = [.. templates.Select(value => (double)value)];
        using var folder = new TemporaryFolder();
        using var bank = ConicBank.Build(templates, Length, Scheme.Partition(Count, 2), SixteenBits);
        bank.Save(folder.File("saved"));
        void Supply(int index, Span<double> row) => wide.AsSpan(index * Length, Length).CopyTo(row);
        ConicBank.BuildFile(folder.File("built"), Supply, Length, bank.Scheme, new() { Storage = bank.Storage });
        Assert.Equal(File.ReadAllBytes(folder.File("saved")), File.ReadAllBytes(folder.File("built")));

        using var loaded = ConicBank.Load(folder.File("built"));
        Assert.Equal(TemplateStorage.Int16, loaded.Storage);
        Assert.Equal(bank.Evaluate(segments), loaded.Evaluate(segments));
    }

    [Fact]
    public void AGroupThatCancelsIsStoredAsZeros()
    {
        using var bank = ConicBank.Build([1f, 2, -1, -2], 2, Scheme.Partition(2, 2), SixteenBits);
        Assert.Equal([0f], bank.Evaluate([3f, 4]));
    }
}
