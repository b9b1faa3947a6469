using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Conic.Formats.Npy;
using Conic.Search;
using static Conic.Formats.Tests.StrainSamples;

namespace Conic.Formats.Tests;

/// <summary>A damaged file is read, or refused in one line that names it. CONIC_FUZZ_ROUNDS runs for longer.</summary>
public sealed class FuzzTests : IDisposable
{
    private const long MostAllocation = 256 << 20;

    private static readonly int Rounds =
        int.TryParse(Environment.GetEnvironmentVariable("CONIC_FUZZ_ROUNDS"), out int rounds) ? rounds : 500;

    private readonly TemporaryFolder _folder = new();

    private string Path => _folder.File("H-H1_FUZZ-100-2.dat");

    [Fact]
    public void Arrays()
    {
        byte[][] seeds =
            [NpyArray(Count(8)), NpyArray(Count(8), ">f4", [1, 8]), NpyArray(Count(6), "<f4", [2, 3], true)];
        Fuzz(seeds, Mutations.Any, ReadStrain, () =>
        {
            using NpyReader reader = NpyReader.Open(Path);
            var row = new float[reader.RowCount > 0 ? reader.RowLength : 0];
            while (reader.RowsRead < reader.RowCount)
                reader.Read<float>(row);
        });
    }

    [Fact]
    public void Frames()
    {
        byte[][] seeds = [File("FrProcData", true), File("FrProcData"), File("FrAdcData"), File("FrSimData")];
        Fuzz(seeds, Mutations.Any, ReadStrain);

        // Without checksums, the damage reaches the fields.
        static byte[] File(string kind, bool checksums = false) => new FrameWriter(kind == "FrSimData", checksums)
            .Frame(100, kind, ("H1:STRAIN", Count(8), 4, FrameWriter.Gzip),
                ("H1:DQMASK", (int[])[3, 1], 1, FrameWriter.Differences))
            .Frame(103, kind, ("H1:STRAIN", new float[4], 4, FrameWriter.Raw),
                ("H1:DQMASK", (int[])[3], 1, FrameWriter.Raw))
            .Finish();
    }

    [Fact]
    public void StrainAsText()
    {
        string text = GwoscText(Count(8), 4, 100);
        byte[][] seeds = [Utf8(text), Utf8(BareText(Count(8))), Gzip(text), Encoding.Unicode.GetBytes(text)];
        Fuzz(seeds, Mutations.Any, ReadStrain);
    }

    [Fact]
    public void BanksAsText() => Fuzz(
        [Utf8("mass1,mass2,spin1z,spin2z\n14.2,7.5,0.3,-0.1\n1.4,1.4,0,0\n"), Utf8("Bank\n\"m1\";\"m2\"\n1,5;1,25\n")],
        Mutations.Any, () => BankFile.Read(Path));

    [Fact]
    public void NoiseCurves() => Fuzz(
        [Utf8("0 inf\n10 1e-22\n100 4e-24\n2048 0\n"), Utf8("asd;frequency;note\n1,5e-22;10;a\n4e-24;100;b\n")],
        Mutations.Any, () => NoiseCurveFile.ReadAsd(Path).Psd(50));

    [Fact]
    public void ConicBanks()
    {
        const int count = 6, length = 4;
        float[] templates = [.. Enumerable.Range(0, 9 * length).Select(i => MathF.Sin(1 + (i * i)))];
        Scheme[] schemes =
        [
            Scheme.Partition(count, 2), Scheme.Coarse(count, 3), Scheme.Binomial(4, 2),
            Scheme.DirectSum(2, Scheme.Binomial(3, 2)), Scheme.Binary(7), Scheme.Base(9, 3),
        ];
        byte[][] seeds =
        [
            .. schemes
                .Select(each => ConicBank.Build(templates.AsSpan(0, each.TemplateCount * length), length, each))
                .Append(ConicBank.Build(templates, length, schemes[^1], new() { Storage = TemplateStorage.Int16 }))
                .Append(ConicBank.Build(templates, length, schemes[^1], new() { KeptShare = 0.9 }))
                .Select(bank =>
                {
                    using (bank)
                        return Saved(bank.Save);
                }),
        ];
        Fuzz(seeds, DamageContainer, () =>
        {
            using ConicBank bank = ConicBank.Load(Path);
            bank.Evaluate(new float[bank.Length], new float[bank.GroupCount]);
            for (int group = 0; group < bank.GroupCount; group++)
                Assert.All(bank.Scheme.Group(group).ToArray(), id => Assert.InRange(id, 0, bank.TemplateCount - 1));
        });
    }

    [Fact]
    public void SearchBanks()
    {
        NoiseCurve noise = NoiseCurve.FromAsd([5, 100, 2048], [1e-21, 4e-24, 2e-23]);
        SearchBank bank = SearchBank.Compress([new(10, 8), new(10.01, 8, 0.01), new(30, 20)], noise);
        Fuzz([Saved(bank.Save)], DamageContainer, () => SearchBank.Load(Path));
    }

    public void Dispose() => _folder.Dispose();

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    /// <summary>Mostly with the checksums made good again, so that the damage reaches the checks behind them.</summary>
    private static byte[] DamageContainer(byte[] original, Random random)
    {
        if (random.Next(5) == 0)
            return Mutations.Any(original, random);

        int tableBytes = (int)MemoryMarshal.Read<ContainerHeader>(original).SectionCount * Section.Size;
        Section[] sections = MemoryMarshal.Cast<byte, Section>(original.AsSpan(^tableBytes..)).ToArray();
        Section victim = Mutations.Pick(sections, random);
        Range part = random.Next(8) switch
        {
            0 => ..ContainerHeader.Size,
            1 => ^tableBytes..,
            _ => (int)victim.Offset..(int)(victim.Offset + Math.Max(24, victim.Length)),
        };
        byte[] bytes = [.. original];
        Mutations.Overwrite(bytes[part], random).CopyTo(bytes.AsSpan(part));

        Span<byte> table = bytes.AsSpan(^tableBytes..);
        for (int i = 0; i < sections.Length; i++)
        {
            MemoryMarshal.Cast<byte, Section>(table)[i].Checksum = XxHash3.HashToUInt64(
                bytes.AsSpan((int)sections[i].Offset, (int)ContainerHeader.Padded(sections[i].Length)));
        }

        ref ContainerHeader header = ref MemoryMarshal.AsRef<ContainerHeader>(bytes.AsSpan());
        header.TableChecksum = XxHash3.HashToUInt64(table);
        header.Checksum = header.ComputeChecksum();
        return bytes;
    }

    private void Fuzz(byte[][] seeds, Func<byte[], Random, byte[]> damage, params Action[] readers)
    {
        var random = new Random(1);
        int refused = 0;
        for (int round = 0; round < Rounds; round++)
        {
            File.Delete(Path);
            File.WriteAllBytes(Path, damage(Mutations.Pick(seeds, random), random));
            foreach (Action read in readers)
            {
                long before = GC.GetAllocatedBytesForCurrentThread();
                Exception error = Record.Exception(read);
                long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
                if (allocated > MostAllocation || !(error is null || IsOurs(error)))
                    Assert.Fail($"Round {round} allocated {allocated} bytes, and threw: {error}");
                refused += error is null ? 0 : 1;
            }
        }

        // Damage that is always refused, or never, would be stopping short of the parser.
        Assert.InRange((double)refused / Rounds / readers.Length, 0.05, 0.99);
    }

    private bool IsOurs(Exception error) => error is InvalidDataException
        && error.Message.StartsWith($"{Path}: ", StringComparison.Ordinal) && !error.Message.Any(char.IsControl);

    private void ReadStrain()
    {
        StrainFile.Recognises(Path);
        using StrainSource strain = StrainFile.Open(Path);
        var piece = new double[Math.Min(strain.Length, 64)];
        strain.Read(strain.Length - piece.Length, piece);
        strain.Read(0, piece);
    }

    private byte[] Saved(Action<string> save)
    {
        save(Path);
        return File.ReadAllBytes(Path);
    }
}
